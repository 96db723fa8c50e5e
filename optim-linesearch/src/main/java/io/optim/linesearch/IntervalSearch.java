package io.optim.linesearch;

import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.Message;
import java.util.function.DoubleUnaryOperator;

/**
 * A line search that narrows an interval around a minimum. The interval is either given by {@link
 * #on}, or found by expanding from the first step. Instances are immutable.
 */
public final class IntervalSearch extends Facade<Message> implements LineSearch {
  /** About √ε, which is as closely as values alone can locate a smooth minimum. */
  private static final double DEFAULT_RELATIVE_TOLERANCE = 1e-8;

  /** A few units in the last place of t, below which no absolute tolerance can be met. */
  private static final double MIN_RELATIVE_TOLERANCE = 1e-15;

  private final IntervalReduction reduction;
  private final double lower;
  private final double upper;
  private final double tolerance;

  IntervalSearch(IntervalReduction reduction) {
    this(reduction, 0, Double.POSITIVE_INFINITY, 0);
  }

  private IntervalSearch(
      IntervalReduction reduction, double lower, double upper, double tolerance) {
    super(describe(reduction, lower, upper, tolerance));
    this.reduction = reduction;
    this.lower = lower;
    this.upper = upper;
    this.tolerance = tolerance;
  }

  /**
   * Returns a copy of this search that is confined to [a, b]. A descent method uses only the part
   * of the interval where t ≥ 0.
   */
  public IntervalSearch on(double a, double b) {
    Checks.require(
        Checks.finite(LineSearchMessages.INTERVAL_START, a)
            < Checks.finite(LineSearchMessages.INTERVAL_END, b),
        LineSearchMessages.INTERVAL_END,
        LineSearchMessages.ABOVE_INTERVAL_START.with(a),
        b);
    return new IntervalSearch(reduction, a, b, tolerance);
  }

  /**
   * Returns a copy of this search that ends once t is known to within an absolute tolerance. The
   * default tolerance is 1e-8 |t|.
   */
  public IntervalSearch tolerance(double absolute) {
    return new IntervalSearch(
        reduction, lower, upper, Checks.positive(LineSearchMessages.TOLERANCE, absolute));
  }

  @Override
  public State start() {
    return line -> {
      LineSample origin = LineSample.valueAt(line, 0);
      double t = search(line);
      if (tolerance > 0 && lower <= 0 && !(t > 0 && line.value(t) < origin.value())) {
        // Any decrease lies nearer to 0 than the tolerance, so search again without it.
        t = new IntervalSearch(reduction, lower, upper, 0).search(line);
      }
      return t > 0 && reduction.accepts(origin, LineSample.valueAt(line, t)) ? t : Double.NaN;
    };
  }

  private double search(Line line) {
    return hasInterval() ? onInterval(line, true) : reduction.fromOrigin(line, precision(line));
  }

  double onInterval(Line line, boolean forwardOnly) {
    double b = Math.min(upper, line.maxStep());
    double a = forwardOnly ? Math.max(0, lower) : lower;
    return a < b ? reduction.between(line, a, b, precision(line)) : b;
  }

  /** Returns the function that gives, for each t, how closely to locate a minimum near t. */
  private DoubleUnaryOperator precision(Line line) {
    double floor = Math.max(tolerance, line.resolution());
    double relative = tolerance > 0 ? MIN_RELATIVE_TOLERANCE : DEFAULT_RELATIVE_TOLERANCE;
    return t -> Math.max(floor, relative * Math.abs(t));
  }

  boolean hasInterval() {
    return Double.isFinite(upper);
  }

  double lower() {
    return lower;
  }

  double upper() {
    return upper;
  }

  @Override
  public String toString() {
    return Internals.of(this).toString();
  }

  private static Message describe(
      IntervalReduction reduction, double lower, double upper, double tolerance) {
    Message search =
        Double.isFinite(upper)
            ? LineSearchMessages.ON_INTERVAL.with(reduction, lower, upper)
            : reduction.message();
    return tolerance > 0 ? LineSearchMessages.TO_TOLERANCE.with(search, tolerance) : search;
  }
}
