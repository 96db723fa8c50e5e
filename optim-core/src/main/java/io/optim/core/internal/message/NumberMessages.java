package io.optim.core.internal.message;

/** The words within printed numbers. */
enum NumberMessages implements MessageKey {
  MORE_COORDINATES("... {0} more");

  private final String english;

  NumberMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
