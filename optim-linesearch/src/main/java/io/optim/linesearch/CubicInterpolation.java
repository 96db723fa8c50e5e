package io.optim.linesearch;

import io.optim.core.internal.message.Message;
import java.util.function.DoubleUnaryOperator;

/**
 * The line search of Davidon (1959). It doubles the step until it has passed a minimum, and then
 * repeatedly moves to the minimiser of the cubic that matches φ and φ' at both ends. It bisects
 * instead whenever two trials have failed to halve the interval.
 */
final class CubicInterpolation implements IntervalReduction {
  /** The search ends at a slope below this fraction of the slope at the interval's lower end. */
  private static final double ZERO_SLOPE = 1e-10;

  @Override
  public double fromOrigin(Line line, DoubleUnaryOperator precision) {
    double longest = Math.min(line.maxStep(), Bracket.MAX_STEP);
    LineSample a = LineSample.at(line, 0);
    LineSample b = LineSample.at(line, line.firstStep());
    while (stillDecreases(a, b)) {
      if (b.t() == longest) {
        return longest;
      }
      a = b;
      b = LineSample.at(line, Math.min(longest, 2 * b.t()));
    }
    return narrow(line, a, b, precision);
  }

  @Override
  public double between(Line line, double lower, double upper, DoubleUnaryOperator precision) {
    LineSample a = LineSample.at(line, lower);
    LineSample b = LineSample.at(line, upper);
    if (a.slope() >= 0 && !(b.value() < a.value())) {
      return lower;
    }
    return stillDecreases(a, b) ? upper : narrow(line, a, b, precision);
  }

  /**
   * Accepts a value that is higher by rounding alone, since slopes can locate a minimum that the
   * values cannot show.
   */
  @Override
  public boolean accepts(LineSample origin, LineSample end) {
    return !end.isAbove(origin);
  }

  private static boolean stillDecreases(LineSample a, LineSample b) {
    return b.slope() < 0 && !b.isAbove(a);
  }

  private static double narrow(
      Line line, LineSample lower, LineSample upper, DoubleUnaryOperator precision) {
    LineSample a = lower;
    LineSample b = upper;
    double zeroSlope = lower.isFinite() ? ZERO_SLOPE * Math.abs(lower.slope()) : 0;
    double lastWidth = Double.POSITIVE_INFINITY;
    double widthBefore = lastWidth;
    while (b.t() - a.t() > precision.applyAsDouble(b.t())) {
      double width = b.t() - a.t();
      double t =
          a.isAbove(b) || b.isAbove(a) ? Interpolation.cubic(a, b) : Interpolation.secant(a, b);
      if (!(t > a.t() && t <= b.t()) || width > widthBefore / 2) {
        t = a.t() + width / 2;
      }
      widthBefore = lastWidth;
      lastWidth = width;
      LineSample trial = LineSample.at(line, t);
      if (Math.abs(trial.slope()) <= zeroSlope && !trial.isAbove(a)) {
        return t;
      }
      if (stillDecreases(a, trial) || (!a.isFinite() && !trial.isFinite() && b.isFinite())) {
        a = trial;
      } else {
        b = trial;
      }
    }
    if (b.slope() >= 0 && !b.isAbove(a) && !(Math.abs(a.slope()) < b.slope())) {
      return b.t();
    }
    // If the slope has not changed sign, only a lower value shows that a step is downhill.
    return b.slope() >= 0 || a.value() < lower.value() ? a.t() : lower.t();
  }

  @Override
  public Message message() {
    return LineSearchMessages.CUBIC_INTERPOLATION.message();
  }
}
