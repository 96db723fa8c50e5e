package io.optim.stopping;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Iteration;
import io.optim.core.Status;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Numbers;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Converged when a measure of the iteration falls below a tolerance. NaN never does. */
record Threshold(
    String name, ToDoubleFunction<Iteration> measure, double tolerance, boolean needsGradient)
    implements StopRule {
  Threshold {
    Checks.nonNegative(literal("the " + name + " tolerance"), tolerance);
  }

  @Override
  public Check start() {
    return iteration -> {
      double measured = measure.applyAsDouble(iteration);
      // An exact zero meets even a tolerance of zero.
      return measured < tolerance || measured == 0
          ? Optional.of(
              Verdict.of(
                  Status.CONVERGED,
                  () -> name + " " + Numbers.brief(measured) + " < " + Numbers.format(tolerance)))
          : Optional.empty();
    };
  }

  @Override
  public String toString() {
    return name + " < " + Numbers.format(tolerance);
  }
}
