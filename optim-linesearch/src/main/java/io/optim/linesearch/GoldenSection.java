package io.optim.linesearch;

import io.optim.core.internal.message.Message;
import java.util.function.DoubleUnaryOperator;

/**
 * The golden section search of Kiefer (1953). Each iteration needs one new value, and the answer is
 * the midpoint of the last interval.
 */
final class GoldenSection implements IntervalReduction {
  /** The longer part of a golden section of the unit interval, (√5 − 1)/2. */
  static final double INVERSE_GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  @Override
  public double fromOrigin(Line line, DoubleUnaryOperator precision) {
    return Bracket.fromOrigin(line)
        .map(
            bracket ->
                narrow(line, bracket.lower().t(), bracket.middle(), bracket.upper().t(), precision))
        .orElse(Double.NaN);
  }

  @Override
  public double between(Line line, double a, double b, DoubleUnaryOperator precision) {
    return narrow(
        line, a, LineSample.valueAt(line, b - INVERSE_GOLDEN_RATIO * (b - a)), b, precision);
  }

  private static double narrow(
      Line line, double lower, LineSample inner, double upper, DoubleUnaryOperator precision) {
    double a = lower;
    double b = upper;
    LineSample best = inner;
    while (b - a > precision.applyAsDouble(best.t())) {
      boolean rightIsLonger = b - best.t() > best.t() - a;
      LineSample trial =
          LineSample.valueAt(
              line, best.t() + (1 - INVERSE_GOLDEN_RATIO) * ((rightIsLonger ? b : a) - best.t()));
      LineSample left = rightIsLonger ? best : trial;
      LineSample right = rightIsLonger ? trial : best;
      if (left.value() < right.value()
          || (left.value() == right.value() && (rightIsLonger || !left.isFinite()))) {
        b = right.t();
        best = left;
      } else {
        a = left.t();
        best = right;
      }
    }
    if (best.t() == line.maxStep()) {
      return best.t();
    }
    return Double.isFinite(line.value((a + b) / 2)) ? (a + b) / 2 : best.t();
  }

  @Override
  public Message message() {
    return LineSearchMessages.GOLDEN_SECTION.message();
  }
}
