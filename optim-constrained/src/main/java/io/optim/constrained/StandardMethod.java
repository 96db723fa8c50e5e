package io.optim.constrained;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.penalty.AugmentedLagrangian;
import io.optim.constrained.internal.sqp.SqpStepper;
import io.optim.core.Evaluator;
import io.optim.core.Method;
import io.optim.core.Stepper;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;

/** SQP, or beyond its reach an augmented Lagrangian. */
record StandardMethod() implements Method, Localizable {
  /** A step of SQP takes n³ operations: at this size, some tens of milliseconds. */
  private static final int MAX_SQP_DIMENSION = 400;

  @Override
  public Stepper start(Evaluator f) {
    return f.dimension() <= MAX_SQP_DIMENSION ? new SqpStepper(f) : new AugmentedLagrangian(f);
  }

  @Override
  public boolean honoursBounds() {
    return true;
  }

  @Override
  public boolean honoursConstraints() {
    return true;
  }

  @Override
  public Message message() {
    return ConstrainedMessages.STANDARD_METHOD.message();
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
