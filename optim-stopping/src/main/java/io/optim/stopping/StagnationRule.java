package io.optim.stopping;

import io.optim.core.Iteration;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Optional;

/**
 * Reports convergence when the best value has not improved by more than a tolerance for a number of
 * iterations in a row. An infeasible iterate resets the count.
 */
record StagnationRule(int iterations, double tolerance) implements StopRule, Localizable {
  StagnationRule {
    Checks.atLeast(StopMessages.STAGNATION_ITERATIONS, iterations, 1);
    Checks.nonNegative(StopMessages.STAGNATION_TOLERANCE, tolerance);
  }

  @Override
  public Check start() {
    return new Check() {
      private double best = Double.POSITIVE_INFINITY;
      private long stagnantIterations;

      @Override
      public Optional<Verdict> test(Iteration iteration) {
        double value = iteration.maximizing() ? -iteration.value() : iteration.value();
        if (!iteration.feasible()) {
          stagnantIterations = 0;
        } else if (value < best - tolerance) {
          best = value;
          stagnantIterations = 0;
        } else {
          stagnantIterations++;
        }
        return stagnantIterations < iterations
            ? Optional.empty()
            : Optional.of(Verdicts.converged(StagnationRule.this));
      }
    };
  }

  @Override
  public Message message() {
    return StopMessages.STAGNATION.with(tolerance, iterations);
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
