package io.optim.stopping;

import io.optim.core.Iteration;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.progress.IterationInternals;
import io.optim.core.internal.progress.ProgressMeter;
import java.util.Optional;

/**
 * Reports convergence when the best value has not improved by more than a tolerance for a number of
 * iterations in a row. An infeasible iterate resets the count. So does an improvement in the mean
 * value of a population, whose best member may be a lucky one that the others have yet to reach.
 */
record StagnationRule(int iterations, double tolerance) implements StopRule, Localizable {
  StagnationRule {
    Checks.atLeast(StopMessages.STAGNATION_ITERATIONS, iterations, 1);
    Checks.nonNegative(StopMessages.STAGNATION_TOLERANCE, tolerance);
  }

  @Override
  public Check start() {
    return new Check() {
      private final ProgressMeter meter = new ProgressMeter();
      private double best = Double.POSITIVE_INFINITY;
      private double bestMean = Double.POSITIVE_INFINITY;
      private long stagnantIterations;

      @Override
      public Optional<Verdict> test(Iteration iteration) {
        meter.observe(iteration);
        double sign = iteration.maximizing() ? -1 : 1;
        double value = sign * iteration.value();
        double mean = sign * meter.meanValue();
        if (!iteration.feasible()) {
          stagnantIterations = 0;
        } else if (iteration instanceof IterationInternals live && live.isNullStep()) {
          stagnantIterations = iterations;
        } else if (value < best - tolerance || mean < bestMean - tolerance) {
          best = value < best - tolerance ? value : best;
          bestMean = mean < bestMean - tolerance ? mean : bestMean;
          stagnantIterations = 0;
        } else if (meter.wasAttempt() || meter.valueChange() <= tolerance) {
          stagnantIterations++;
        }
        return stagnantIterations < iterations
            ? meter.verdictIfNotMet()
            : Optional.of(meter.verdictIfMet(StagnationRule.this));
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
