package io.optim.linesearch;

import io.optim.core.internal.message.Message;
import java.util.function.DoubleUnaryOperator;

/**
 * Davidon's search (1959): double the step until the minimum is passed, then go to the minimiser of
 * the cubic through φ and φ' at both ends. Bisection steps in when that fails to halve the bracket.
 */
final class CubicInterpolation implements IntervalReduction {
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

  /** Slopes can locate a minimum whose values differ by rounding alone. */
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
    // With no turn of the slope in sight, only a lower value is evidence of a step down.
    return b.slope() >= 0 || a.value() < lower.value() ? a.t() : lower.t();
  }

  @Override
  public Message message() {
    return LineSearchMessages.CUBIC_INTERPOLATION.message();
  }
}
