package io.optim.lab.cli;

import io.optim.core.internal.message.MessageKey;

/** The refusals of the options that only the {@code fit} command has. */
enum FitCommandMessages implements MessageKey {
  PROFILE_WITH_LOSS("{0} needs plain least squares, and cannot go with {1}"),
  NUMBER_OF_VALUES_IN("the number of values in {0}"),
  ONE_FOR_EACH_ARGUMENT("{0}, one for each argument"),
  BAD_LINE_RANGE("{0} needs FROM:TO, but got '{1}'"),
  BAD_SEPARATOR("{0} must be one character, tab or space, but is '{1}'"),
  STANDARD_INPUT("standard input"),
  NO_SUCH_FILE("there is no such file"),
  ACCESS_DENIED("access is denied");

  private final String english;

  FitCommandMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
