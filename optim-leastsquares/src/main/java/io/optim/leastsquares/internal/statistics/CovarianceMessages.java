package io.optim.leastsquares.internal.statistics;

import io.optim.core.internal.message.MessageKey;

/** The words with which a confidence level is refused. */
enum CovarianceMessages implements MessageKey {
  LEVEL("the level"),
  LEVEL_RANGE("between 0 and 1, such as 0.95");

  private final String english;

  CovarianceMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
