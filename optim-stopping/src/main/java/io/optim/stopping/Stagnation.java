package io.optim.stopping;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Iteration;
import io.optim.core.Status;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Numbers;
import java.util.Optional;

/** Converged when the best value has not improved by more than a tolerance for a while. */
record Stagnation(int iterations, double tolerance) implements StopRule {
  Stagnation {
    Checks.atLeast(literal("the iterations of a stagnation"), iterations, 1);
    Checks.nonNegative(literal("the stagnation tolerance"), tolerance);
  }

  @Override
  public Check start() {
    return new Check() {
      private double best = Double.POSITIVE_INFINITY;
      private long idle;

      @Override
      public Optional<Verdict> test(Iteration iteration) {
        double value = iteration.maximizing() ? -iteration.value() : iteration.value();
        if (!iteration.feasible()) {
          idle = 0;
        } else if (value < best - tolerance) {
          best = value;
          idle = 0;
        } else {
          idle++;
        }
        return idle < iterations
            ? Optional.empty()
            : Optional.of(Verdict.of(Status.CONVERGED, Stagnation.this::toString));
      }
    };
  }

  @Override
  public String toString() {
    return "stagnation: no improvement above "
        + Numbers.format(tolerance)
        + " in "
        + Numbers.count(iterations, "iteration");
  }
}
