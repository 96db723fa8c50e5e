package io.optim.quasinewton.internal.classical;

import io.optim.core.Evaluator;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.FirstStep;

/** The direction of steepest descent, d = −g (Cauchy 1847). */
public record SteepestDescent() implements Direction, Localizable {
  @Override
  public State start(Evaluator f) {
    return (at, gradient, d) -> Vectors.scale(-1, gradient, d);
  }

  @Override
  public FirstStep firstStep() {
    return FirstStep.fromLastStep();
  }

  @Override
  public boolean honoursBounds() {
    return true;
  }

  @Override
  public Message message() {
    return DirectionMessages.STEEPEST_DESCENT.message();
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
