package io.optim.core.internal;

import io.optim.core.internal.message.MessageKey;

/** The words of the checks of arguments. */
enum CheckMessages implements MessageKey {
  NULL("{0} must not be null"),
  OUT_OF_RANGE("{0} must be {1}, but is {2}"),
  FINITE("a finite number"),
  POSITIVE("positive and finite"),
  NON_NEGATIVE("finite and not negative"),
  FRACTION("between 0 and 1"),
  AT_LEAST("at least {0}"),
  LENGTH_OF("the length of {0}"),
  SIZE_OF("the size of {0}"),
  WRONG_DIMENSION(
      "{0} has {1} {1|variable|variables}, but the point has {2} {2|coordinate|coordinates}"),
  NOT_SQUARE("{0} must be square, but has {1} rows and a row of length {2}"),
  NOT_SYMMETRIC(
      "{0} must be symmetric, but row {1}, column {2} holds {3} and its mirror image {4}"),
  HEAP_TOO_SMALL(
      "{0} needs {1} MB for {2} variables, but the heap holds {3} MB; use L-BFGS, whose memory is"
          + " linear in n");

  private final String english;

  CheckMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
