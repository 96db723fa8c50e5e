package io.optim.core.internal.loop;

import io.optim.core.internal.message.MessageKey;

/** Says why a method refuses a problem. */
enum SuitabilityMessages implements MessageKey {
  NO_BOUNDS("{0} cannot honour the bounds {1}; use the standard method, BFGS or L-BFGS"),
  NO_CONSTRAINTS(
      "{0} cannot honour constraints; use Constrained.standard(), a penalty method over it,"
          + " differential evolution or the genetic algorithm"),
  SQUARES_MAXIMIZED(
      "{0} minimises a sum of squares, but the problem asks for a maximum; use the standard descent"
          + " method"),
  NOT_SQUARES(
      "{0} minimises a sum of squares, but the function is not a Residuals; use the standard"
          + " descent method");

  private final String english;

  SuitabilityMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
