package io.optim.testfunctions;

import io.optim.core.internal.message.MessageKey;

/** The refusals of the catalogue, and the names and allowed ranges of the functions' parameters. */
enum TestFunctionMessages implements MessageKey {
  UNKNOWN_NAME("no test function is named '{0}'"),
  UNKNOWN_NAME_WITH_SUGGESTIONS("no test function is named '{0}'; similar names: {1}"),
  NO_KNOWN_MINIMISER("{0} has no known minimiser to be moved about"),
  DIMENSION_OF("the dimension of {0}"),
  QUADRATIC_DIMENSION("the dimension of a quadratic"),
  CONDITIONED_QUADRATIC_DIMENSION("the dimension of a quadratic with a condition number"),
  DENSE_QUADRATIC("a dense quadratic"),
  CONDITION_NUMBER("the condition number"),
  ASSIGNMENT_NUMBER("the assignment's number"),
  RANGE("from {0} to {1}"),
  MULTIPLE_OF("a multiple of {0}");

  private final String english;

  TestFunctionMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
