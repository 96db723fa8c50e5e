package io.optim.core.internal.constraint;

import io.optim.core.internal.message.MessageKey;

/** Describes constraints, and says why one is refused. */
public enum ConstraintMessages implements MessageKey {
  MANY("{0} constraints {1}"),
  FUNCTION("the constraint's function"),
  FUNCTION_OF_MANY("the constraints' function"),
  LOWER_LIMIT_COUNT("the number of a constraint's lower limits"),
  UPPER_LIMIT_COUNT("the number of a constraint's upper limits"),

  EMPTY_LIMITS("the limits of a constraint hold no number: the lower is {0} and the upper {1}"),
  IN_ROW("{0} in row {1}"),
  LIMIT_COUNT("the number of limits"),
  ONE_FOR_EACH_ROW("{0}, one for each row of the matrix"),
  TOLERANCE("the tolerance of a constraint"),
  SIDE("the side {0} of a constraint"),
  MATRIX("the matrix"),
  MATRIX_OF_CONSTRAINTS("the matrix of the constraints"),
  MATRIX_ROW_COUNT("the number of rows in the matrix"),
  MATRIX_ROW_LENGTH("the length of matrix[{0}]"),
  LIKE_THE_FIRST_ROW("{0} like the first row's"),
  JACOBIAN_ROW("a row of the Jacobian"),
  DIFFERENT_VARIABLES(
      "the formulas of a problem must have the same variables, but one has [{0}] and another [{1}];"
          + " name them all in each, as in parse(text, \"x\", \"y\")"),
  HEAP_TOO_SMALL(
      "the dense matrices of {0} {0|constraint|constraints} on {1} {1|variable|variables} take {2}"
          + " MB, but the heap holds {3} MB; raise it with -Xmx, or use fewer constraints");

  private final String english;

  ConstraintMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
