package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import java.util.Optional;

/** When to end a run: an immutable description, which makes a fresh {@link Check} for each run. */
@FunctionalInterface
public interface StopRule {
  /** One run's use of a rule; it may remember earlier iterations. */
  @FunctionalInterface
  interface Check {
    /** Sees the start and then every iteration; returns a verdict to end the run. */
    Optional<Verdict> test(Iteration iteration);
  }

  /** Makes the state for one run. */
  Check start();

  /** The limits at which this rule is sure to fire. With none, the method's default ones apply. */
  default Limits limits() {
    return Limits.none();
  }

  /** Whether the rule reads the gradient, so that a method without one must refuse it. */
  default boolean needsGradient() {
    return false;
  }

  /** Fires when either rule does. If both do, this one gives the verdict. */
  default StopRule or(StopRule other) {
    return new CombinedRules.Either(this, Checks.present("other", other));
  }

  /** Fires when both rules do at the same iteration; as converged if either says so. */
  default StopRule and(StopRule other) {
    return new CombinedRules.Both(this, Checks.present("other", other));
  }

  /** Fires when this rule has held at so many consecutive iterations. */
  default StopRule inARow(int times) {
    Checks.atLeast(literal("times"), times, 1);
    return times == 1 ? this : new CombinedRules.InARow(this, times);
  }
}
