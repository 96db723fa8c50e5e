package io.optim.linesearch;

import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Presents a function of one variable as a {@link Line} from 0, in the direction +1 or −1, so that
 * a line search can be used alone. Values are cached, and slopes are differenced unless a
 * derivative is given.
 */
final class UnivariateLine implements Line {
  /**
   * The longest step. A search that reaches it has not converged, since f seems unbounded below.
   */
  private static final double MAX_STEP = 1e30;

  /** If the slope at 0 is zero, the values this far to each side show which way is downhill. */
  private static final double PROBE_STEP = 1e-4;

  /** The relative step of a central difference, which is about the cube root of ε. */
  private static final double DIFFERENCE_STEP = 6e-6;

  /** The smallest change in t that is tried, as a fraction of 1 or of a shorter interval. */
  private static final double RESOLUTION = 1e-18;

  private final DoubleUnaryOperator function;
  private final @Nullable DoubleUnaryOperator derivative;
  private final Map<Double, Double> values = new HashMap<>();
  private final double lower;
  private final double upper;
  private double sign = 1;

  private UnivariateLine(
      DoubleUnaryOperator function,
      @Nullable DoubleUnaryOperator derivative,
      double lower,
      double upper) {
    this.function = Checks.present("f", function);
    this.derivative = derivative;
    this.lower = lower;
    this.upper = upper;
  }

  static LineMinimum minimize(
      LineSearch search, DoubleUnaryOperator f, @Nullable DoubleUnaryOperator derivative) {
    if (search instanceof IntervalSearch interval && interval.hasInterval()) {
      UnivariateLine line = new UnivariateLine(f, derivative, interval.lower(), interval.upper());
      return line.resultAt(interval.onInterval(line, false));
    }
    UnivariateLine line =
        new UnivariateLine(f, derivative, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    double slope = line.slope(0);
    if (slope == 0
        && line.value(PROBE_STEP) >= line.value(0)
        && line.value(-PROBE_STEP) >= line.value(0)) {
      return line.resultAt(0);
    }
    line.sign =
        slope > 0 || (slope == 0 && line.value(-PROBE_STEP) < line.value(PROBE_STEP)) ? -1 : 1;
    return line.resultAt(search.start().search(line));
  }

  private LineMinimum resultAt(double t) {
    double end = Double.isNaN(t) ? Math.max(lower, Math.min(upper, 0)) : t;
    double value = value(end);
    return new LineMinimum(
        sign * end,
        value,
        values.size(),
        Math.abs(t) < MAX_STEP
            && Double.isFinite(value)
            && !values.containsValue(Double.NEGATIVE_INFINITY));
  }

  @Override
  public double value(double t) {
    double value = values.computeIfAbsent(sign * t + 0.0, function::applyAsDouble);
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
  }

  @Override
  public double slope(double t) {
    if (derivative != null) {
      return sign * derivative.applyAsDouble(sign * t);
    }
    double h = DIFFERENCE_STEP * Vectors.magnitude(t, Math.min(1, upper - lower));
    double right = t + h <= upper && Double.isFinite(value(t + h)) ? t + h : t;
    double left = t - h >= lower && Double.isFinite(value(t - h)) ? t - h : t;
    return (value(right) - value(left)) / (right - left);
  }

  @Override
  public double firstStep() {
    return 1;
  }

  @Override
  public double maxStep() {
    return Double.isFinite(upper) ? upper : MAX_STEP;
  }

  @Override
  public double resolution() {
    return RESOLUTION * Math.min(1, upper - lower);
  }

  @Override
  public double[] origin() {
    return new double[] {0};
  }

  @Override
  public double[] direction() {
    return new double[] {sign};
  }
}
