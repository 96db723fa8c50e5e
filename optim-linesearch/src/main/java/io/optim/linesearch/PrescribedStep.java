package io.optim.linesearch;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.function.ToDoubleFunction;

/**
 * Takes the step length that a formula gives, as far as the bounds allow, without testing for a
 * decrease.
 */
record PrescribedStep(Localizable name, ToDoubleFunction<Line> formula)
    implements LineSearch, Localizable {
  @Override
  public State start() {
    return line -> Math.min(formula.applyAsDouble(line), line.maxStep());
  }

  @Override
  public Message message() {
    return name.message();
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
