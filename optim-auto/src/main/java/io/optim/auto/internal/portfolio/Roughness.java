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
final class Roughness {
  /**
   * Two calls at one point that differ by this part of f differ by more than the order of a sum.
   */
  private static final double REPEATABLE = 1e-12;

  /** A minimum is looked at from these parts of the variables' sizes. */
  private static final double[] REACHES = {1e-4, 3e-3, 3e-2, 0.2};

  /** In a bowl the curvature does not fall to this part from one reach to the next. */
  private static final double FLATTER = 0.5;

  /** A kink is looked for within this part of the last step, and within an eighth of that. */
  private static final double PART_OF_STEP = 0.5;

  private Roughness() {}

  static boolean isRandom(Evaluator f, double[] x) {
    double[] values = f.values(x, x);
    return Math.abs(values[0] - values[1]) > REPEATABLE * Math.abs(values[0]);
  }

  /**
   * Whether a minimum is a dent in a larger slope: seen along the way that led to it, f is lower
   * further off, or less curved.
   */
  static boolean isInRipple(Evaluator f, Point at, List<double[]> path) {
    double[] way =
        IntStream.range(0, f.dimension())
            .mapToDouble(j -> VariableScaling.of(f, at.x(), j) * Vectors.irregular(j))
            .toArray();
    for (double[] earlier : path) {
      double[] back = Vectors.difference(at.x(), earlier);
      way = VariableScaling.length(f, at.x(), back) > REACHES[2] ? back : way;
    }
    double[] d = way;
    Vectors.scale(1 / VariableScaling.length(f, at.x(), d), d, d);
    double blur = Math.sqrt(REPEATABLE) * Math.abs(at.value());
    double curvature = 0;
    for (double t : REACHES) {
      double[][] sides = {along(at.x(), t, d), along(at.x(), -t, d)};
      if (leavesBounds(f, sides)) {
        return false;
      }
      double[] values = f.values(sides);
      double rise = values[0] + values[1] - 2 * at.value();
      if (Math.min(values[0], values[1]) < at.value() - blur
          || rise < FLATTER * curvature * t * t) {
        return true;
      }
      curvature = rise > blur && Double.isFinite(rise) ? rise / (t * t) : 0;
    }
    return false;
  }

  /**
   * Whether a step has ended on a crease: the second difference along it falls as h, and not as h².
   */
  static boolean isOnKink(Evaluator f, Point at, double[] step) {
    double[][] places = SecondDifferences.stencil(t -> along(at.x(), t * PART_OF_STEP, step));
    if (leavesBounds(f, places)) {
      return false;
    }
    SecondDifferences second = SecondDifferences.of(at.value(), f.values(places));
    return second.narrow() > second.kinkThreshold()
        && second.wide() > Math.sqrt(REPEATABLE) * Math.abs(at.value());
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
