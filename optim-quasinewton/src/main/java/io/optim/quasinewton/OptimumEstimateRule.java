package io.optim.quasinewton;

import io.optim.core.Status;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Optional;

/**
 * Ends a run of Fletcher's method as unbounded when f passes the user's estimate of its optimum.
 */
record OptimumEstimateRule(double estimate) implements StopRule, Localizable {
  @Override
  public Check start() {
    Optional<Verdict> unbounded = Optional.of(Verdicts.of(Status.UNBOUNDED, this));
    return at -> {
      boolean passed = at.maximizing() ? at.value() > estimate : at.value() < estimate;
      return passed ? unbounded : Optional.empty();
    };
  }

  @Override
  public Message message() {
    return DescentMessages.ESTIMATE_PASSED.with(estimate);
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
