package io.optim.linesearch;

import io.optim.core.internal.message.Message;
import java.util.function.DoubleUnaryOperator;

/**
 * The line search of Powell (1964), which uses values only. The minimiser of the parabola through
 * the three points of a bracket replaces one of them. A golden section step is taken instead
 * whenever two trials have failed to halve the bracket.
 */
final class QuadraticInterpolation implements IntervalReduction {
  @Override
  public double fromOrigin(Line line, DoubleUnaryOperator precision) {
    return Bracket.fromOrigin(line)
        .map(bracket -> narrow(line, bracket, precision))
        .orElse(Double.NaN);
  }

  @Override
  public double between(Line line, double a, double b, DoubleUnaryOperator precision) {
    LineSample lower = LineSample.valueAt(line, a);
    LineSample upper = LineSample.valueAt(line, b);
    while (upper.t() - lower.t() > precision.applyAsDouble(upper.t())) {
      LineSample middle = LineSample.valueAt(line, (lower.t() + upper.t()) / 2);
      if (middle.value() < lower.value() && middle.value() <= upper.value()) {
        return narrow(line, new Bracket(lower, middle, upper), precision);
      }
      if (lower.value() <= upper.value()) {
        upper = middle;
      } else {
        lower = middle;
      }
    }
    return lower.value() <= upper.value() ? lower.t() : upper.t();
  }

  private static double narrow(Line line, Bracket bracket, DoubleUnaryOperator precision) {
    LineSample a = bracket.lower();
    LineSample best = bracket.middle();
    LineSample b = bracket.upper();
    double lastWidth = Double.POSITIVE_INFINITY;
    double widthBefore = lastWidth;
    while (b.t() - a.t() > 3 * precision.applyAsDouble(best.t())) {
      double width = b.t() - a.t();
      double longerSide = (b.t() - best.t() > best.t() - a.t() ? b.t() : a.t()) - best.t();
      double t = Interpolation.parabola(a, best, b);
      if (!(t > a.t() && t < b.t()) || width > widthBefore / 2) {
        t = best.t() + (1 - GoldenSection.INVERSE_GOLDEN_RATIO) * longerSide;
      }
      if (Math.abs(t - best.t()) < precision.applyAsDouble(t)) {
        // The parabola agrees with the best point, so confirm it with a value just beside it.
        t = best.t() + Math.copySign(precision.applyAsDouble(best.t()), longerSide);
      }
      widthBefore = lastWidth;
      lastWidth = width;
      LineSample trial = LineSample.valueAt(line, t);
      LineSample worse = trial.value() < best.value() ? best : trial;
      best = trial.value() < best.value() ? trial : best;
      if (worse.t() < best.t()) {
        a = worse;
      } else {
        b = worse;
      }
    }
    return best.t();
  }

  @Override
  public Message message() {
    return LineSearchMessages.QUADRATIC_INTERPOLATION.message();
  }
}
