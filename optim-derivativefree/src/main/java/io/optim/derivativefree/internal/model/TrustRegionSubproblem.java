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

  private static final double RANGE = 1e-16;

  /** A bound whose normal has less than this part outside those already held adds nothing. */
  private static final double DEPENDENT = 1e-10;

  private TrustRegionSubproblem() {}

  /** z = −(H + μI)⁻¹g, with the least μ ≥ 0 that makes H + μI positive and ‖z‖ ≤ radius. */
  static double[] inBall(double[] g, QuadraticModel.Modes modes, double radius) {
    double[] slopes = Vectors.times(modes.vectors(), g);
    int last = slopes.length - 1;
    double shift = Math.max(0, -modes.values()[last]);
    DoubleFunction<double[]> at =
        mu ->
            IntStream.rangeClosed(0, last)
                .mapToDouble(
                    k -> slopes[k] == 0 ? 0 : -slopes[k] / (modes.values()[k] + shift + mu))
                .toArray();
    double high = Vectors.norm(g) / radius;
    double low = RANGE * high;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (Vectors.norm(at.apply(middle)) > radius) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double[] shares = at.apply(high);
    if (shift > 0) {
      shares[last] =
          Math.copySign(
              Math.sqrt(Math.max(0, radius * radius - Vectors.dot(shares, shares, 0, last))),
              shares[last]);
    }
    return TrustRegionCoordinates.combination(modes.vectors(), shares);
  }

  /**
   * Goes towards the ball's least point; holds each variable that meets its bound on the way, and
   * goes on with the others.
   */
  static double[] within(
      QuadraticModel q,
      QuadraticModel.Modes modes,
      TrustRegionCoordinates frame,
      double[] centre,
      Bounds box) {
    int n = frame.dimension();
    List<double[]> normals = new ArrayList<>();
    BitSet held = new BitSet();
    double[] z = new double[n];
    double[] goal = inBall(q.g(), modes, 1);
    while (true) {
      double[] from = frame.toStep(z);
      double[] way = frame.toStep(Vectors.difference(goal, z));
      double t = 1;
      int met = -1;
      for (int j = held.nextClearBit(0); j < way.length; j = held.nextClearBit(j + 1)) {
        double room = ((way[j] > 0 ? box.upper(j) : box.lower(j)) - centre[j] - from[j]) / way[j];
        if (way[j] != 0 && room < t) {
          t = Math.max(0, room);
          met = j;
        }
      }
      Vectors.addScaled(z, t, Vectors.difference(goal, z), z);
      if (met < 0) {
        return z;
      }
      held.set(met);
      double[] row = frame.row(met);
      double[] normal = across(normals, row);
      if (Vectors.norm(normal) > DEPENDENT * Vectors.norm(row)) {
        Vectors.scale(1 / Vectors.norm(normal), normal, normal);
        normals.add(normal);
      }
      if (normals.size() == n) {
        return z;
      }
      goal = along(q, normals, Vectors.difference(z, across(normals, z)));
    }
  }

  /** The least point of the ball whose part along the normals is fixed. */
  private static double[] along(QuadraticModel q, List<double[]> normals, double[] fixed) {
    int n = fixed.length;
    double[] g = Vectors.times(q.h(), fixed);
    Vectors.addScaled(g, 1, q.g(), g);
    double[][] half =
        Arrays.stream(q.h()).map(row -> across(normals, row)).toArray(double[][]::new);
    double[][] h =
        IntStream.range(0, n)
            .mapToObj(j -> across(normals, IncrementalQr.column(half, j)))
            .toArray(double[][]::new);
    double stiff = Vectors.norm(g) + Arrays.stream(q.h()).mapToDouble(Vectors::norm).sum();
    normals.forEach(normal -> Vectors.addOuter(stiff, normal, h));
    double[] z =
        across(
            normals,
            inBall(
                across(normals, g),
                QuadraticModel.modes(h),
                Math.sqrt(Math.max(Vectors.EPSILON, 1 - Vectors.dot(fixed, fixed)))));
    Vectors.addScaled(z, 1, fixed, z);
    return z;
  }

  /** A vector less its parts along orthonormal ones. */
  private static double[] across(List<double[]> normals, double[] v) {
    double[] rest = v.clone();
    normals.forEach(normal -> Vectors.addScaled(rest, -Vectors.dot(normal, rest), normal, rest));
    return rest;
  }
}
