package io.optim.quasinewton.internal.stepping;

import io.optim.core.internal.message.MessageKey;

/** The notes that a descent step leaves in a trace. */
enum LineSearchStepMessages implements MessageKey {
  RESTART("restart"),
  RESTART_WITHOUT_DESCENT("restart: not a descent direction"),
  STEP_CHOSEN_BY_SLOPES("step chosen by slopes: rounding hides the change in f");

  private final String english;

  LineSearchStepMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
