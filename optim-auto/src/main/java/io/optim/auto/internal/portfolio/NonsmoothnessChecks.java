package io.optim.auto.internal.portfolio;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.difference.SecondDifferences;
import io.optim.core.internal.linear.Vectors;
import java.math.BigDecimal;
import java.math.MathContext;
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

  /** A forward difference of values with this many digits keeps only about four. */
  private static final MathContext FEW_DIGITS = new MathContext(9);

  /** The step of the check for rounded values, as a fraction of the variables' sizes. */
  private static final double ROUNDING_STEP = 1e-3;

  /**
   * Up to this many variables, the derivative-free method fits a whole quadratic, and needs fewer
   * rounded values than descent with central differences.
   */
  private static final int MAX_ROUNDED_DIMENSION = 14;

  /** The narrow second difference is an eighth of the wide one at a kink, and as large in noise. */
  private static final double MAX_FAINT_RATIO = 0.2;

  /** The evidence that a step has ended on a kink. */
  enum Kink {
    NONE,

    /** The second differences are those of a kink, but so small beside f that they may be noise. */
    FAINT,
    CLEAR
  }

  private NonsmoothnessChecks() {}

  /**
   * Evaluates f twice, and returns whether its values are random or, with few variables, rounded.
   *
   * <p>Random values differ at one point. A value with few digits may be due to a round x, so the
   * second call is then made at an irregular point nearby, where only a rounded value has as few.
   */
  static boolean hasInexactValues(Evaluator f, double[] x) {
    double first = f.values(x)[0];
    if (f.dimension() > MAX_ROUNDED_DIMENSION || !hasFewDigits(first)) {
      return Math.abs(f.values(x)[0] - first) > REPEATABILITY * Math.abs(first);
    }
    double[] nearby = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double step = ROUNDING_STEP * VariableScaling.of(f, x, j) * Vectors.irregular(j);
      nearby[j] = clamp(f, j, clamp(f, j, x[j] + step) == x[j] + step ? x[j] + step : x[j] - step);
    }
    double second = f.values(nearby)[0];
    return second != first && hasFewDigits(second);
  }

  /** Returns whether a value has the digits of a float, or of a short decimal number. */
  private static boolean hasFewDigits(double value) {
    return Double.isFinite(value)
        && ((float) value == value
            || new BigDecimal(value).round(FEW_DIGITS).doubleValue() == value);
  }

  private static double clamp(Evaluator f, int j, double coordinate) {
    return f.bounds().map(bounds -> bounds.clamp(j, coordinate)).orElse(coordinate);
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
   * the derivative-free method's test for smoothness, this one needs positive evidence of a kink.
   */
  static Kink kinkAt(Evaluator f, Point point, double[] step) {
    double[][] points =
        SecondDifferences.stencil(t -> along(point.x(), t * KINK_STEP_FRACTION, step));
    if (leavesBounds(f, points)) {
      return Kink.NONE;
    }
    SecondDifferences second = SecondDifferences.of(point.value(), f.values(points));
    double size = Math.abs(point.value());
    if (!(second.narrow() > second.kinkThreshold())) {
      return Kink.NONE;
    }
    if (second.wide() > Math.sqrt(REPEATABILITY) * size) {
      return Kink.CLEAR;
    }
    return second.narrow() > REPEATABILITY * size
            && second.narrow() < MAX_FAINT_RATIO * second.wide()
        ? Kink.FAINT
        : Kink.NONE;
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
