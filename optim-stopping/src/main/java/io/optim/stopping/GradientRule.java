package io.optim.stopping;

import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.progress.IterationInternals;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Optional;

/** Reports convergence when the gradient, or that of the Lagrangian, is below a tolerance. */
record GradientRule(double tolerance) implements StopRule, Localizable {
  GradientRule {
    Checks.nonNegative(StopMessages.TOLERANCE_OF.with(StopMessages.GRADIENT_NORM), tolerance);
  }

  @Override
  public Check start() {
    return iteration -> {
      double norm = IterationInternals.stationarity(iteration);
      return ThresholdRule.isBelow(norm, tolerance)
          ? Optional.of(Verdicts.converged(StopMessages.GRADIENT_NORM_BELOW.with(norm, tolerance)))
          : Optional.empty();
    };
  }

  @Override
  public boolean needsGradient() {
    return true;
  }

  @Override
  public Message message() {
    return Message.concat(StopMessages.GRADIENT_NORM, " < ", tolerance);
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
