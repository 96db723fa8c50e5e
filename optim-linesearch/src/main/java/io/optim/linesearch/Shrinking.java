package io.optim.linesearch;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Numbers;

/**
 * Keeps t from one iteration to the next, and divides it whenever f would rise, down to a floor.
 */
record Shrinking(double first, double factor, double floor) implements LineSearch {
  Shrinking {
    Checks.positive(literal("the first step"), first);
    Checks.require(
        factor > 1 && Double.isFinite(factor),
        literal("the shrinking factor"),
        literal("above 1"),
        factor);
    Checks.require(
        floor >= 0 && floor <= first,
        literal("the floor of the step"),
        literal("between 0 and the first step"),
        floor);
  }

  @Override
  public State start() {
    return new State() {
      private double kept = first;

      @Override
      public double search(Line line) {
        double t = kept;
        while (line.value(Math.min(t, line.maxStep())) > line.value(0)) {
          if (t <= floor || t <= line.resolution()) {
            return Double.NaN;
          }
          t = Math.max(floor, t / factor);
        }
        kept = t;
        return Math.min(t, line.maxStep());
      }
    };
  }

  @Override
  public String toString() {
    return "a step that shrinks from "
        + Numbers.format(first)
        + " by factors of "
        + Numbers.format(factor);
  }
}
