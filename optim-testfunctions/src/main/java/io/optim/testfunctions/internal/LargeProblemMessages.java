package io.optim.testfunctions.internal;

import io.optim.core.internal.message.MessageKey;

/** Says why a large problem cannot be given. */
enum LargeProblemMessages implements MessageKey {
  UNKNOWN_NAME("no large problem is named '{0}'");

  private final String english;

  LargeProblemMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
