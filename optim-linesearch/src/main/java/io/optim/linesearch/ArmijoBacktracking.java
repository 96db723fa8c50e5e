package io.optim.linesearch;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;

/**
 * The backtracking line search, which shortens the first step until it meets the sufficient
 * decrease condition of Armijo (1966), φ(t) − φ(0) ≤ c t φ'(0).
 */
record ArmijoBacktracking(Localizable name, double c, Contraction contraction)
    implements LineSearch, Localizable {
  /** The usual constant of the sufficient decrease condition. */
  static final double DEFAULT_C1 = 1e-4;

  /** Each trial of Fletcher's search is at least this fraction of the last. */
  private static final double MIN_CONTRACTION = 0.1;

  /** Chooses the step to try after t has been rejected. */
  @FunctionalInterface
  interface Contraction {
    double after(Line line, double t);
  }

  static ArmijoBacktracking byFactor(double c, double factor) {
    Checks.require(c > 0 && c < 1, literal("c"), LineSearchMessages.STRICTLY_BETWEEN_0_AND_1, c);
    Checks.require(
        factor > 0 && factor < 1,
        LineSearchMessages.BACKTRACKING_FACTOR,
        LineSearchMessages.STRICTLY_BETWEEN_0_AND_1,
        factor);
    return new ArmijoBacktracking(LineSearchMessages.BACKTRACKING, c, (line, t) -> factor * t);
  }

  /**
   * Returns the search of Fletcher (1970), whose next trial is the minimiser of the interpolating
   * cubic, but at least 0.1 t.
   */
  static ArmijoBacktracking byCubic() {
    return new ArmijoBacktracking(
        LineSearchMessages.FLETCHER_SEARCH,
        DEFAULT_C1,
        (line, t) -> {
          double cubic = Interpolation.cubic(LineSample.at(line, 0), LineSample.at(line, t));
          return cubic > MIN_CONTRACTION * t && cubic < t ? cubic : MIN_CONTRACTION * t;
        });
  }

  @Override
  public State start() {
    return line -> {
      double value0 = line.value(0);
      double slope0 = line.slope(0);
      double t = line.firstStep();
      while (!(line.value(t) - value0 <= c * t * slope0 && line.value(t) < value0)) {
        t = contraction.after(line, t);
        if (t <= line.resolution()) {
          return Double.NaN;
        }
      }
      return t;
    };
  }

  @Override
  public Message message() {
    return name.message();
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
