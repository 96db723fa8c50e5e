package io.optim.quasinewton;

import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;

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
        DescentMessages.RESTART_EVERY_N_STEPS, step -> step.index() % step.direction().length == 0);
  }

  /** At k = K, 2K, .... */
  static Restart every(int steps) {
    Checks.atLeast(DescentMessages.RESTART_PERIOD, steps, 1);
    return new NamedRestart(
        DescentMessages.PERIODIC_RESTART.with(steps), step -> step.index() % steps == 0);
  }

  /** When successive gradients are far from orthogonal: |g+'g| ≥ 0.2 g+'g+ (Powell 1977). */
  static Restart powell() {
    return new NamedRestart(
        DescentMessages.POWELL_RESTART,
        step -> {
          double[] g = step.from().gradient();
          double[] gNext = step.to().gradient();
          return Math.abs(Vectors.dot(gNext, g))
              >= NamedRestart.POWELL_THRESHOLD * Vectors.dot(gNext, gNext);
        });
  }
}
