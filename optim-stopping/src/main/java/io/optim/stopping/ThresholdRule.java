package io.optim.stopping;

import io.optim.core.Iteration;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageKey;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Reports convergence when a measure of the iteration is below a tolerance. A measure that is NaN
 * never is. The key {@code reason} takes the measure and the tolerance as its arguments.
 */
record ThresholdRule(
    MessageKey name,
    MessageKey reason,
    ToDoubleFunction<Iteration> measure,
    double tolerance,
    boolean needsGradient)
    implements StopRule, Localizable {
  ThresholdRule {
    Checks.nonNegative(StopMessages.TOLERANCE_OF.with(name), tolerance);
  }

  @Override
  public Check start() {
    return iteration -> {
      double measured = measure.applyAsDouble(iteration);
      // An exact zero meets even a tolerance of zero.
      return measured < tolerance || measured == 0
          ? Optional.of(Verdicts.converged(reason.with(measured, tolerance)))
          : Optional.empty();
    };
  }

  @Override
  public Message message() {
    return Message.concat(name, " < ", tolerance);
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
