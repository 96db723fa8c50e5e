package io.optim.derivativefree.internal.model;

import io.optim.core.Bounds;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Minimises a quadratic model within the unit ball and the bounds on the variables. The problem in
 * the ball is solved in the eigenvectors of the Hessian, and bounds are added to an active set as
 * the step meets them.
 */
final class TrustRegionSubproblem {
  /**
   * The number of bisections of ln μ, which is enough to give the length of the step to a few
   * digits.
   */
  private static final int BISECTIONS = 30;

  /** The ratio of the lower end of the first bracket for μ to its upper end. */
  private static final double MULTIPLIER_RANGE = 1e-16;

  /**
   * The normal of a bound depends on the active normals if less than this fraction of it is
   * orthogonal to them.
   */
  private static final double DEPENDENCE_TOLERANCE = 1e-10;

  private TrustRegionSubproblem() {}

  /**
   * Returns z = −(H + μI)⁻¹g for the least μ ≥ 0 that makes H + μI positive definite and ‖z‖ ≤
   * radius. If H has a negative eigenvalue, the step is extended to the boundary along the lowest
   * eigenvector, which also covers the hard case.
   */
  static double[] solveInBall(double[] g, QuadraticModel.Eigensystem eigen, double radius) {
    double[] gradientComponents = Vectors.times(eigen.vectors(), g);
    int last = gradientComponents.length - 1;
    double shift = Math.max(0, -eigen.values()[last]);
    DoubleFunction<double[]> stepFor =
        mu ->
            IntStream.rangeClosed(0, last)
                .mapToDouble(
                    k ->
                        gradientComponents[k] == 0
                            ? 0
                            : -gradientComponents[k] / (eigen.values()[k] + shift + mu))
                .toArray();
    double high = Vectors.norm(g) / radius;
    double low = MULTIPLIER_RANGE * high;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (Vectors.norm(stepFor.apply(middle)) > radius) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double[] components = stepFor.apply(high);
    if (shift > 0) {
      components[last] =
          Math.copySign(
              Math.sqrt(
                  Math.max(0, radius * radius - Vectors.dot(components, components, 0, last))),
              components[last]);
    }
    return TrustRegionCoordinates.combination(eigen.vectors(), components);
  }

  /**
   * Returns an approximate minimizer in the ball and the bounds. The step goes towards the
   * minimizer in the ball until a variable meets its bound. That variable is then held there, and
   * the problem is solved again for the others.
   */
  static double[] solve(
      QuadraticModel q,
      QuadraticModel.Eigensystem eigen,
      TrustRegionCoordinates coordinates,
      double[] centre,
      Bounds bounds) {
    int n = coordinates.dimension();
    List<double[]> normals = new ArrayList<>();
    BitSet active = new BitSet();
    double[] z = new double[n];
    double[] target = solveInBall(q.g(), eigen, 1);
    while (true) {
      double[] from = coordinates.toStep(z);
      double[] direction = coordinates.toStep(Vectors.difference(target, z));
      double t = 1;
      int blocking = -1;
      for (int j = active.nextClearBit(0); j < direction.length; j = active.nextClearBit(j + 1)) {
        double stepToBound =
            ((direction[j] > 0 ? bounds.upper(j) : bounds.lower(j)) - centre[j] - from[j])
                / direction[j];
        if (direction[j] != 0 && stepToBound < t) {
          t = Math.max(0, stepToBound);
          blocking = j;
        }
      }
      Vectors.addScaled(z, t, Vectors.difference(target, z), z);
      if (blocking < 0) {
        return z;
      }
      active.set(blocking);
      double[] row = coordinates.row(blocking);
      double[] normal = projectOut(normals, row);
      if (Vectors.norm(normal) > DEPENDENCE_TOLERANCE * Vectors.norm(row)) {
        Vectors.scale(1 / Vectors.norm(normal), normal, normal);
        normals.add(normal);
      }
      if (normals.size() == n) {
        return z;
      }
      target = solveInSubspace(q, normals, Vectors.difference(z, projectOut(normals, z)));
    }
  }

  /**
   * Returns the minimizer in the ball among the points whose component along the normals is {@code
   * fixed}.
   */
  private static double[] solveInSubspace(
      QuadraticModel q, List<double[]> normals, double[] fixed) {
    int n = fixed.length;
    double[] g = Vectors.times(q.h(), fixed);
    Vectors.addScaled(g, 1, q.g(), g);
    double[][] halfProjected =
        Arrays.stream(q.h()).map(row -> projectOut(normals, row)).toArray(double[][]::new);
    double[][] h =
        IntStream.range(0, n)
            .mapToObj(j -> projectOut(normals, IncrementalQr.column(halfProjected, j)))
            .toArray(double[][]::new);
    double normalCurvature =
        Vectors.norm(g) + Arrays.stream(q.h()).mapToDouble(Vectors::norm).sum();
    normals.forEach(normal -> Vectors.addOuter(normalCurvature, normal, h));
    double[] z =
        projectOut(
            normals,
            solveInBall(
                projectOut(normals, g),
                QuadraticModel.eigensystem(h),
                Math.sqrt(Math.max(Vectors.EPSILON, 1 - Vectors.dot(fixed, fixed)))));
    Vectors.addScaled(z, 1, fixed, z);
    return z;
  }

  /** Returns the component of v that is orthogonal to the given orthonormal vectors. */
  private static double[] projectOut(List<double[]> normals, double[] v) {
    double[] projected = v.clone();
    normals.forEach(
        normal -> Vectors.addScaled(projected, -Vectors.dot(normal, projected), normal, projected));
    return projected;
  }
}
