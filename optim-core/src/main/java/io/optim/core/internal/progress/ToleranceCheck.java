package io.optim.core.internal.progress;

import io.optim.core.Stepper;
import io.optim.core.Verdict;
import java.util.Optional;

/**
 * A stepper that may overrule a tolerance on the change in x or f. Unlike {@link Stepper#review},
 * this is not asked when a target value is reached, which is a success even beside a pole.
 */
public interface ToleranceCheck {
  /**
   * Returns the failure with which the run ends if a tolerance is met here, as at a pole. This may
   * cost evaluations.
   */
  Optional<Verdict> objection();
}
