package io.optim.core.internal.convergence;

import io.optim.core.Bounds;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tests the free variables that are within a negligible step of a bound, but not on it. A term such
 * as y ln y or √y can have its minimum there. Its curvature then changes over far less than any
 * difference step, so no quadratic model fits. Such variables are tested by values of f, with their
 * distances d from the bounds on a logarithmic scale, and the model is left to the others.
 */
final class NearBoundCheck {
  /**
   * The variables count as on their bounds only if halving or doubling their distances changes f by
   * at most this fraction of the total decrease. Otherwise they merely have very small units.
   */
  private static final double MAX_INFLUENCE = 1e-6;

  /** The largest change in ln d, which leads from the last digit of a size to a negligible step. */
  private static final double MAX_EXPONENT = 27;

  /** The smallest change in ln d. Nearer than this to its minimum, y ln y has under 1e-4 y left. */
  private static final double MIN_EXPONENT = 0.01;

  /** The ratio of successive changes in ln d. */
  private static final double EXPONENT_DIVISOR = 3;

  private final CandidatePoint candidate;

  /** For each of the variables, x_i minus its nearer bound, and zero for every other variable. */
  private final double[] offsets;

  NearBoundCheck(CandidatePoint candidate, Bounds box) {
    this.candidate = candidate;
    offsets = new double[candidate.dimension()];
    for (int i = 0; i < offsets.length; i++) {
      double x = candidate.at.x()[i];
      double offset = x - box.lower(i) <= box.upper(i) - x ? x - box.lower(i) : x - box.upper(i);
      offsets[i] = candidate.isFree(i) && Math.abs(offset) <= maxDistance(i) ? offset : 0;
    }
  }

  /** Returns whether variable i is one of those near a bound. */
  boolean contains(int i) {
    return offsets[i] != 0;
  }

  /** Returns whether there are such variables, and f hardly depends on their distances. */
  boolean applies() {
    double limit =
        MAX_INFLUENCE * Tolerances.referenceDecrease(candidate.at.value(), candidate.totalDecrease)
            + candidate.noise.assumedBound();
    return Vectors.maxAbs(offsets) > 0
        && Math.abs(candidate.change(1, offsets)) <= limit
        && Math.abs(candidate.change(-1.0 / 2, offsets)) <= limit;
  }

  /**
   * Returns the step to a lower point on the path d_i exp(−τ g_i / max |g|) of the exponentiated
   * gradient, if there is one. Both signs of τ are tried, since a differenced slope may be wrong.
   */
  Optional<double[]> findLower() {
    double[] g = candidate.at.gradient();
    double steepest =
        IntStream.range(0, g.length)
            .filter(this::contains)
            .mapToDouble(i -> Math.abs(g[i]))
            .reduce(Double.MIN_NORMAL, Math::max);
    for (double tau = MAX_EXPONENT; tau >= MIN_EXPONENT; tau /= EXPONENT_DIVISOR) {
      for (double signed : new double[] {tau, -tau}) {
        double[] step = new double[g.length];
        Arrays.setAll(step, i -> contains(i) ? step(i, -signed * (g[i] / steepest)) : 0);
        if (candidate.isLower(candidate.change(1, step), candidate.acceptedReduction())) {
          return Optional.of(step);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the change in x_i that multiplies its distance by e^|exponent| or its inverse, moving
   * the way of the exponent's sign. A distance grows from at least the last digit of the size.
   */
  private double step(int i, double exponent) {
    double distance = Math.abs(offsets[i]);
    double length =
        (exponent > 0) == (offsets[i] > 0)
            ? Math.max(distance, Vectors.EPSILON * candidate.size(i))
                * Math.expm1(Math.abs(exponent))
            : -distance * Math.expm1(-Math.abs(exponent));
    return Math.copySign(Math.min(length, maxDistance(i)), exponent);
  }

  private double maxDistance(int i) {
    return Tolerances.STEP * candidate.size(i);
  }
}
