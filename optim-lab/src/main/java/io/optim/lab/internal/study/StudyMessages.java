package io.optim.lab.internal.study;

import io.optim.core.internal.message.MessageKey;

/** The labels in comparisons and sweeps, and the refusals of their builders. */
public enum StudyMessages implements MessageKey {
  FROM_POINT("from {0}"),
  FROM_NUMBERED_START("from start {0}"),
  STATUS_COUNT("{0} {1}"),
  DUPLICATE_METHOD("two methods are named '{0}'"),
  METHOD_COUNT("the number of methods"),
  PROBLEM_COUNT("the number of problems"),
  SWEEP_PROBLEM("the problem of a sweep"),
  ROW_LENGTH("the length of a row"),
  HEADER_LENGTH("the header's {0}");

  private final String english;

  StudyMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
