package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import java.util.Optional;

/**
 * Decides when a run ends. A rule is an immutable description, which makes a fresh {@link Check}
 * for each run. Its {@code toString()} describes it in messages and reports.
 */
@FunctionalInterface
public interface StopRule {
  /** The state of a rule in one run. It may remember earlier iterations. */
  @FunctionalInterface
  interface Check {
    /** Examines the start or an iteration, and returns a verdict if the run should end there. */
    Optional<Verdict> test(Iteration iteration);
  }

  /** Returns the state for a new run. */
  Check start();

  /**
   * Returns the limits at which this rule is certain to end a run. If there are none, the method's
   * default limits apply.
   */
  default Limits limits() {
    return Limits.none();
  }

  /**
   * Returns whether the rule reads the gradient. If so, a method that has none refuses the rule.
   */
  default boolean needsGradient() {
    return false;
  }

  /** Returns a rule that holds when either rule does. If both do, this one gives the verdict. */
  default StopRule or(StopRule other) {
    return new CombinedRules.Either(this, Checks.present("other", other));
  }

  /**
   * Returns a rule that holds when both rules do at the same iteration. The run has then converged
   * if either of them says so.
   */
  default StopRule and(StopRule other) {
    return new CombinedRules.Both(this, Checks.present("other", other));
  }

  /**
   * Returns a rule that holds when this one has held at the given number of consecutive iterations.
   */
  default StopRule inARow(int times) {
    Checks.atLeast(literal("times"), times, 1);
    return times == 1 ? this : new CombinedRules.InARow(this, times);
  }
}
