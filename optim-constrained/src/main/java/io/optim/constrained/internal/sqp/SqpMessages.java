package io.optim.constrained.internal.sqp;

import io.optim.core.internal.message.MessageKey;

/** The reasons that only sequential quadratic programming gives. */
enum SqpMessages implements MessageKey {
  WITH_L1_ADVICE("{0}; give a sum of absolute values of the variables by Problem.plusL1");

  private final String english;

  SqpMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
