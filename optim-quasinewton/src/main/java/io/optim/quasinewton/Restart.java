package io.optim.quasinewton;

import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;

/**
 * A rule that decides when a direction discards what it has learnt. A restart sets H back to H0 in
 * a variable-metric method, and β to 0 in a conjugate gradient method. Runs share the rule, so it
 * must keep no state.
 */
@FunctionalInterface
public interface Restart {
  /** Returns whether the direction should restart after the given step. */
  boolean isDue(Step step);

  /**
   * Returns the rule that never asks for a restart. The method still restarts when a direction does
   * not descend or its line search fails.
   */
  static Restart never() {
    return NamedRestart.NEVER;
  }

  /**
   * Returns the rule that restarts after steps n, 2n and so on, where n is the number of variables.
   */
  static Restart everyNSteps() {
    return new NamedRestart(
        DescentMessages.RESTART_EVERY_N_STEPS, step -> step.index() % step.direction().length == 0);
  }

  /**
   * Returns the rule that restarts whenever the number of steps taken is a multiple of {@code
   * steps}.
   */
  static Restart every(int steps) {
    Checks.atLeast(DescentMessages.RESTART_PERIOD, steps, 1);
    return new NamedRestart(
        DescentMessages.PERIODIC_RESTART.with(steps), step -> step.index() % steps == 0);
  }

  /**
   * Returns the rule of Powell (1977), which restarts when successive gradients are far from
   * orthogonal: |g+'g| ≥ 0.2 g+'g+.
   */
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
