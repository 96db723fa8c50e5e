package io.optim.linesearch;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;

/** Shortens the first step until it passes Armijo's test (1966), φ(t) − φ(0) ≤ c t φ'(0). */
record Backtracking(Localizable name, double c, Shortening shortening)
    implements LineSearch, Localizable {
  /** Gives the step to try after t has failed. */
  @FunctionalInterface
  interface Shortening {
    double after(Line line, double t);
  }

  static Backtracking byFactor(double c, double factor) {
    Checks.require(c > 0 && c < 1, literal("c"), LineSearchMessages.STRICTLY_BETWEEN_0_AND_1, c);
    Checks.require(
        factor > 0 && factor < 1,
        LineSearchMessages.BACKTRACKING_FACTOR,
        LineSearchMessages.STRICTLY_BETWEEN_0_AND_1,
        factor);
    return new Backtracking(LineSearchMessages.BACKTRACKING, c, (line, t) -> factor * t);
  }

  /** Fletcher (1970): max(0.1 t, the cubic's minimiser). */
  static Backtracking byCubic() {
    return new Backtracking(
        LineSearchMessages.FLETCHER_SEARCH,
        1e-4,
        (line, t) -> {
          double cubic = Interpolation.cubic(Sample.at(line, 0), Sample.at(line, t));
          return cubic > 0.1 * t && cubic < t ? cubic : 0.1 * t;
        });
  }

  @Override
  public State start() {
    return line -> {
      double value0 = line.value(0);
      double slope0 = line.slope(0);
      double t = line.firstStep();
      while (!(line.value(t) - value0 <= c * t * slope0 && line.value(t) < value0)) {
        t = shortening.after(line, t);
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
