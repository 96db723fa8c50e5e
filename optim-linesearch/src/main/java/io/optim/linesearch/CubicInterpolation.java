package io.optim.linesearch;

import io.optim.core.internal.message.Message;
import java.util.function.DoubleUnaryOperator;

/**
 * Davidon's search (1959): double the step until the minimum is passed, then go to the minimiser of
 * the cubic through φ and φ' at both ends. Bisection steps in when that fails to halve the bracket.
 */
final class CubicInterpolation implements Narrowing {
  private static final double FLAT = 1e-10;

  @Override
  public double fromOrigin(Line line, DoubleUnaryOperator precision) {
    double longest = Math.min(line.maxStep(), 1e100);
    Sample a = Sample.at(line, 0);
    Sample b = Sample.at(line, line.firstStep());
    while (fallsOn(a, b)) {
      if (b.t() == longest) {
        return longest;
      }
      a = b;
      b = Sample.at(line, Math.min(longest, 2 * b.t()));
    }
    return narrow(line, a, b, precision);
  }

  @Override
  public double between(Line line, double lower, double upper, DoubleUnaryOperator precision) {
    Sample a = Sample.at(line, lower);
    Sample b = Sample.at(line, upper);
    if (a.slope() >= 0 && !(b.value() < a.value())) {
      return lower;
    }
    return fallsOn(a, b) ? upper : narrow(line, a, b, precision);
  }

  /** Slopes can locate a minimum whose values differ by rounding alone. */
  @Override
  public boolean accepts(Sample origin, Sample end) {
    return !end.isAbove(origin);
  }

  private static boolean fallsOn(Sample a, Sample b) {
    return b.slope() < 0 && !b.isAbove(a);
  }

  private static double narrow(
      Line line, Sample lower, Sample upper, DoubleUnaryOperator precision) {
    Sample a = lower;
    Sample b = upper;
    double flat = lower.isFinite() ? FLAT * Math.abs(lower.slope()) : 0;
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
      Sample trial = Sample.at(line, t);
      if (Math.abs(trial.slope()) <= flat && !trial.isAbove(a)) {
        return t;
      }
      if (fallsOn(a, trial) || (!a.isFinite() && !trial.isFinite() && b.isFinite())) {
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
