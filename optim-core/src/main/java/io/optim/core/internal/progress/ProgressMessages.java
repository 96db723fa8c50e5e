package io.optim.core.internal.progress;

import io.optim.core.internal.message.MessageKey;

/** Says what a tolerance was applied to. */
enum ProgressMessages implements MessageKey {
  OVER_SEARCH("{0} over the latest points of the search");

  private final String english;

  ProgressMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
