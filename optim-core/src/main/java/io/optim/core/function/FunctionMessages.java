package io.optim.core.function;

import io.optim.core.internal.message.MessageKey;

/** Names the arguments of functions and of the check of a gradient. */
enum FunctionMessages implements MessageKey {
  CHECKED_VALUE("f at the point of a gradient check"),
  GRADIENT_AGREES("the gradient agrees with differences of f"),
  MATRIX_A("the matrix A"),
  VECTOR_B("the vector b"),
  CONSTANT_C("the constant c"),
  LENGTH_OF_B("the length of b"),
  TO_MATCH_A("{0} to match A"),
  QUADRATIC("the quadratic"),
  RESIDUAL_COUNT("the number of residuals"),
  JACOBIAN_TOO_LARGE(
      "the Jacobian of {0} residuals in {1} variables needs {2} MB, but the heap holds {3} MB; give"
          + " the residuals without it, or their sum of squares with its gradient");

  private final String english;

  FunctionMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
