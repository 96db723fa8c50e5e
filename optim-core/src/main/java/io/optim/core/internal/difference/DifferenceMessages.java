package io.optim.core.internal.difference;

import io.optim.core.internal.message.MessageKey;

/** What the comparison of a gradient with finite differences reports. */
enum DifferenceMessages implements MessageKey {
  WRONG_GRADIENT(
      "the gradient looks wrong: gradient[{0}] is {1,6}, but differences of f give {2,6}");

  private final String english;

  DifferenceMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
