package io.optim.linesearch;

import io.optim.core.internal.message.MessageKey;

/** The descriptions of the line searches, and the names and allowed ranges of their settings. */
enum LineSearchMessages implements MessageKey {
  ANALYTIC("analytic"),
  CLOSED_FORM_STEP("a closed-form step"),
  CONSTANT_STEP("the constant step {0}"),
  SHRINKING_STEP("a step that shrinks from {0} by factors of {1}"),
  BACKTRACKING("backtracking"),
  FLETCHER_SEARCH("Fletcher's inexact search"),
  STRONG_WOLFE("strong Wolfe ({0}, {1})"),
  GOLDEN_SECTION("golden section"),
  CUBIC_INTERPOLATION("cubic interpolation"),
  QUADRATIC_INTERPOLATION("quadratic interpolation"),
  ON_INTERVAL("{0} on [{1}, {2}]"),
  TO_TOLERANCE("{0} to {1}"),
  STEP("the step"),
  FIRST_STEP("the first step"),
  STEP_FLOOR("the floor of the step"),
  SHRINKING_FACTOR("the shrinking factor"),
  BACKTRACKING_FACTOR("the backtracking factor"),
  INTERVAL_START("the interval's start"),
  INTERVAL_END("the interval's end"),
  TOLERANCE("the line search tolerance"),
  STRICTLY_BETWEEN_0_AND_1("strictly between 0 and 1"),
  FROM_C1_TO_1("at least c1 and below 1"),
  ABOVE_1("above 1"),
  ABOVE_INTERVAL_START("above its start {0}"),
  UP_TO_FIRST_STEP("between 0 and the first step");

  private final String english;

  LineSearchMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
