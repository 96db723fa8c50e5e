package io.optim.core;

import io.optim.core.internal.message.MessageKey;

/** The words of a run: why it ended, and how its limits and rules are described. */
enum RunMessages implements MessageKey {
  CAUSE_OF_CONVERGENCE("a verdict of convergence has no cause, but was given {0}");

  private final String english;

  RunMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
