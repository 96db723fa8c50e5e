package io.optim.core.internal.convergence;

import io.optim.core.Iteration;
import io.optim.core.StopRule;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;

/** The default stopping rule, which defers to each method's own test of convergence. */
public record MethodConvergenceRule() implements StopRule, Localizable {
  @Override
  public Check start() {
    return Iteration::convergence;
  }

  @Override
  public Message message() {
    return ConvergenceMessages.METHOD_OWN_TEST.message();
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
