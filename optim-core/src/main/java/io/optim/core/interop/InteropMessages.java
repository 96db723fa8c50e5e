package io.optim.core.interop;

import io.optim.core.internal.message.MessageKey;

/** The messages of the adapter to Commons Math. */
enum InteropMessages implements MessageKey {
  CHECKER_SATISFIED("the convergence checker was satisfied"),
  FUNCTION_MISSING("an ObjectiveFunction is needed");

  private final String english;

  InteropMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
