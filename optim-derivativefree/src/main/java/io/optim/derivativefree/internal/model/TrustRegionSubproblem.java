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

/** The least point of a quadric in the unit ball, and within a box. */
final class TrustRegionSubproblem {
  /** Bisections of ln μ over this range leave the length right to a few digits. */
  private static final int BISECTIONS = 30;

  private static final double MULTIPLIER_RANGE = 1e-16;

  /** A bound whose normal has less than this part outside those already held adds nothing. */
  private static final double DEPENDENCE_TOLERANCE = 1e-10;

  private TrustRegionSubproblem() {}

  /** z = −(H + μI)⁻¹g, with the least μ ≥ 0 that makes H + μI positive and ‖z‖ ≤ radius. */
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
   * Goes towards the ball's least point; holds each variable that meets its bound on the way, and
   * goes on with the others.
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

  /** The least point of the ball whose part along the normals is fixed. */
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

  /** A vector less its parts along orthonormal ones. */
  private static double[] projectOut(List<double[]> normals, double[] v) {
    double[] projected = v.clone();
    normals.forEach(
        normal -> Vectors.addScaled(projected, -Vectors.dot(normal, projected), normal, projected));
    return projected;
  }
}
