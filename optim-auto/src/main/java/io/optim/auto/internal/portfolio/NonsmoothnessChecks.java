package io.optim.auto.internal.portfolio;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.difference.SecondDifferences;
import io.optim.core.internal.linear.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cheap signs that a function which gives only values is not as smooth as descent takes it to be.
 */
final class NonsmoothnessChecks {
  /**
   * Two calls at one point that differ by this part of f differ by more than the order of a sum.
   */
  private static final double REPEATABILITY = 1e-12;

  /** A minimum is looked at from these parts of the variables' sizes. */
  private static final double[] RIPPLE_DISTANCES = {1e-4, 3e-3, 3e-2, 0.2};

  /** In a bowl the curvature does not fall to this part from one reach to the next. */
  private static final double MIN_CURVATURE_RATIO = 0.5;

  /** A kink is looked for within this part of the last step, and within an eighth of that. */
  private static final double KINK_STEP_FRACTION = 0.5;

  private NonsmoothnessChecks() {}

  static boolean isStochastic(Evaluator f, double[] x) {
    double[] values = f.values(x, x);
    return Math.abs(values[0] - values[1]) > REPEATABILITY * Math.abs(values[0]);
  }

  /**
   * Whether a minimum is a dent in a larger slope: seen along the way that led to it, f is lower
   * further off, or less curved.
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
   * Whether a step has ended on a crease: the second difference along it falls as h, and not as h².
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
