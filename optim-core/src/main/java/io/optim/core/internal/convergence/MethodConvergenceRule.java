package io.optim.core.internal.convergence;

import io.optim.core.Iteration;
import io.optim.core.StopRule;

/** The default rule of every method: its own test of convergence. */
public record MethodConvergenceRule() implements StopRule {
  @Override
  public Check start() {
    return Iteration::convergence;
  }

  @Override
  public String toString() {
    return "the method's own test of convergence";
  }
}
