package io.optim.constrained;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.JacobianMemory;
import io.optim.constrained.internal.penalty.AugmentedLagrangian;
import io.optim.constrained.internal.sqp.SqpStepper;
import io.optim.core.Evaluator;
import io.optim.core.Method;
import io.optim.core.Stepper;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;

/**
 * The standard constrained method, which is SQP unless the problem is too large for dense matrices,
 * and otherwise an augmented Lagrangian.
 */
record StandardMethod() implements Method, Localizable {
  /**
   * The most variables for SQP. Its step takes O(n³) operations, which at this size is some tens of
   * milliseconds.
   */
  private static final int MAX_SQP_DIMENSION = 400;

  @Override
  public Stepper start(Evaluator f) {
    if (f.dimension() <= MAX_SQP_DIMENSION && JacobianMemory.SQP.fits(f)) {
      return new SqpStepper(f);
    }
    JacobianMemory.SEQUENTIAL.require(this, f);
    return new AugmentedLagrangian(f);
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
