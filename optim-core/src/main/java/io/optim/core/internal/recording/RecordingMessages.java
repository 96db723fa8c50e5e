package io.optim.core.internal.recording;

import io.optim.core.internal.message.MessageKey;

/** Says why a problem cannot use a journal. */
enum RecordingMessages implements MessageKey {
  TOO_MANY_NUMBERS("a journal holds up to {0} numbers for a call, but this problem has {1}"),
  OTHER_VALUE("at {0} it has {1} for {2}, which is {3}"),
  DERIVATIVE("the derivative of {0} by x[{1}]"),
  OTHER_FORMULA("its formula '{0}' at {1} is {2}, but this one is {3}");

  private final String english;

  RecordingMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
