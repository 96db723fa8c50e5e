package io.optim.linesearch;

import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;

/**
 * Keeps the step length from one iteration to the next, and divides it by a factor whenever f would
 * increase, but not below a floor.
 */
record ShrinkingStep(double first, double factor, double floor) implements LineSearch, Localizable {
  ShrinkingStep {
    Checks.positive(LineSearchMessages.FIRST_STEP, first);
    Checks.require(
        factor > 1 && Double.isFinite(factor),
        LineSearchMessages.SHRINKING_FACTOR,
        LineSearchMessages.ABOVE_1,
        factor);
    Checks.require(
        floor >= 0 && floor <= first,
        LineSearchMessages.STEP_FLOOR,
        LineSearchMessages.UP_TO_FIRST_STEP,
        floor);
  }

  @Override
  public State start() {
    return new State() {
      private double lastStep = first;

      @Override
      public double search(Line line) {
        double t = lastStep;
        while (line.value(Math.min(t, line.maxStep())) > line.value(0)) {
          if (t <= floor || t <= line.resolution()) {
            return Double.NaN;
          }
          t = Math.max(floor, t / factor);
        }
        lastStep = t;
        return Math.min(t, line.maxStep());
      }
    };
  }

  @Override
  public Message message() {
    return LineSearchMessages.SHRINKING_STEP.with(first, factor);
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
