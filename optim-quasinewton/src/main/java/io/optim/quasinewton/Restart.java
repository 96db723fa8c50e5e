package io.optim.quasinewton;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;

/** When a direction forgets what it has learnt: H returns to H0, or β is 0. Must keep no state. */
@FunctionalInterface
public interface Restart {
  /** Whether to restart at the end of the given step. */
  boolean isDue(Step step);

  /** Only when a direction does not descend, or its search fails. */
  static Restart never() {
    return NamedRestart.NEVER;
  }

  /** At k = n, 2n, ..., where n is the number of variables. */
  static Restart everyNSteps() {
    return new NamedRestart(
        "a restart every n steps", step -> step.index() % step.direction().length == 0);
  }

  /** At k = K, 2K, .... */
  static Restart every(int steps) {
    Checks.atLeast(literal("the steps between restarts"), steps, 1);
    return new NamedRestart(
        "a restart every " + Numbers.count(steps, "step"), step -> step.index() % steps == 0);
  }

  /** When successive gradients are far from orthogonal: |g+'g| ≥ 0.2 g+'g+ (Powell 1977). */
  static Restart powell() {
    return new NamedRestart(
        "Powell's restart",
        step -> {
          double[] g = step.from().gradient();
          double[] gNext = step.to().gradient();
          return Math.abs(Vectors.dot(gNext, g)) >= 0.2 * Vectors.dot(gNext, gNext);
        });
  }
}
