package io.optim.stopping;

import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageKey;
import io.optim.core.internal.progress.ProgressMeter;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Reports convergence when a change in x or f is below a tolerance. A measure that is NaN never is.
 * The key {@code reason} takes the measure and the tolerance as its arguments.
 */
record ThresholdRule(
    MessageKey name, MessageKey reason, ToDoubleFunction<ProgressMeter> measure, double tolerance)
    implements StopRule, Localizable {
  ThresholdRule {
    Checks.nonNegative(StopMessages.TOLERANCE_OF.with(name), tolerance);
  }

  @Override
  public Check start() {
    ProgressMeter meter = new ProgressMeter();
    return iteration -> {
      meter.observe(iteration);
      double measured = measure.applyAsDouble(meter);
      return isBelow(measured, tolerance)
          ? Optional.of(meter.verdictIfMet(reason.with(measured, tolerance)))
          : meter.verdictIfNotMet();
    };
  }

  /** Returns whether a measure meets a tolerance. An exact zero meets even a tolerance of zero. */
  static boolean isBelow(double measured, double tolerance) {
    return measured < tolerance || measured == 0;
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
