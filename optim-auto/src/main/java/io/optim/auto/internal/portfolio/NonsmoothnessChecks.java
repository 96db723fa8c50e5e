package io.optim.auto.internal.portfolio;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.difference.SecondDifferences;
import io.optim.core.internal.linear.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cheap checks for noise, ripples and kinks in a function without a gradient, each of which would
 * mislead descent with differenced gradients.
 */
final class NonsmoothnessChecks {
  /**
   * Two values at one point that differ by more than this fraction of |f| cannot be explained by a
   * different order of summation. The square root of this is the least relative change that the
   * other checks trust.
   */
  private static final double REPEATABILITY = 1e-12;

  /**
   * The distances from which a minimum is checked for a ripple, as fractions of the variables'
   * sizes.
   */
  private static final double[] RIPPLE_DISTANCES = {1e-4, 3e-3, 3e-2, 0.2};

  /**
   * In a true basin, the curvature at each distance is at least this fraction of that at the
   * previous one.
   */
  private static final double MIN_CURVATURE_RATIO = 0.5;

  /** The check for a kink reaches this fraction of the last step to either side. */
  private static final double KINK_STEP_FRACTION = 0.5;

  private NonsmoothnessChecks() {}

  /** Evaluates f twice at x, and returns whether the values differ. */
  static boolean isStochastic(Evaluator f, double[] x) {
    double[] values = f.values(x, x);
    return Math.abs(values[0] - values[1]) > REPEATABILITY * Math.abs(values[0]);
  }

  /**
   * Returns whether a minimum is only a small dent in a larger slope. That is so if f is lower, or
   * much less curved, further away along the direction from the last distant iterate. Without such
   * an iterate an irregular direction is used. The check ends with false where it would leave the
   * bounds.
   */
  static boolean isInRipple(Evaluator f, Point point, List<double[]> iterates) {
    double[] direction =
        IntStream.range(0, f.dimension())
            .mapToDouble(j -> VariableScaling.of(f, point.x(), j) * Vectors.irregular(j))
            .toArray();
    for (double[] earlier : iterates) {
      double[] displacement = Vectors.difference(point.x(), earlier);
      direction =
          VariableScaling.length(f, point.x(), displacement) > RIPPLE_DISTANCES[2]
              ? displacement
              : direction;
    }
    double[] d = direction;
    Vectors.scale(1 / VariableScaling.length(f, point.x(), d), d, d);
    double noiseBound = Math.sqrt(REPEATABILITY) * Math.abs(point.value());
    double curvature = 0;
    for (double t : RIPPLE_DISTANCES) {
      double[][] sides = {along(point.x(), t, d), along(point.x(), -t, d)};
      if (leavesBounds(f, sides)) {
        return false;
      }
      double[] values = f.values(sides);
      double secondDifference = values[0] + values[1] - 2 * point.value();
      if (Math.min(values[0], values[1]) < point.value() - noiseBound
          || secondDifference < MIN_CURVATURE_RATIO * curvature * t * t) {
        return true;
      }
      curvature =
          secondDifference > noiseBound && Double.isFinite(secondDifference)
              ? secondDifference / (t * t)
              : 0;
    }
    return false;
  }

  /**
   * Returns whether a step has ended on a kink, judging by the second differences along it. Unlike
   * the derivative-free method's test for smoothness, this one needs positive evidence of a kink,
   * so it ignores differences that are small compared with f.
   */
  static boolean isAtKink(Evaluator f, Point point, double[] step) {
    double[][] points =
        SecondDifferences.stencil(t -> along(point.x(), t * KINK_STEP_FRACTION, step));
    if (leavesBounds(f, points)) {
      return false;
    }
    SecondDifferences second = SecondDifferences.of(point.value(), f.values(points));
    return second.narrow() > second.kinkThreshold()
        && second.wide() > Math.sqrt(REPEATABILITY) * Math.abs(point.value());
  }

  private static double[] along(double[] x, double t, double[] d) {
    return IntStream.range(0, x.length).mapToDouble(j -> x[j] + t * d[j]).toArray();
  }

  /** Returns whether either of the first two points, which are the outermost, violates a bound. */
  private static boolean leavesBounds(Evaluator f, double[][] points) {
    return f.bounds()
        .filter(bounds -> !bounds.contains(points[0]) || !bounds.contains(points[1]))
        .isPresent();
  }
}
