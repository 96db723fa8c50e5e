package io.optim.core;

import io.optim.core.internal.message.MessageKey;

/**
 * Describes bounds, limits, rules and optimizers, and says why one of their arguments is refused.
 */
enum CoreMessages implements MessageKey {
  BOX("the box"),
  FROM_TO("from {0} to {1}"),
  LOWER_BOUND_COUNT("the number of lower bounds"),
  UPPER_BOUND_COUNT("the number of upper bounds"),
  LIKE_THE_LOWER("{0} like the lower"),
  EMPTY_BOUNDS("the bounds hold no number: lower[{0}] is {1} and upper[{0}] is {2}"),
  SCALE_COUNT("the number of scales"),
  ONE_FOR_EACH_VARIABLE("{0}, one for each variable"),
  NO_START("the problem needs a start or finite bounds, but has neither"),
  NO_START_IN_INFINITE_BOX(
      "the problem needs a start or finite bounds, but has no start and the unbounded box {0}"),
  NO_CONSTRAINTS("the problem has no constraints"),
  ITERATION_LIMIT("the iteration limit"),
  EVALUATION_LIMIT("the evaluation limit"),
  TIME_LIMIT("the time limit"),
  NEGATIVE_TIME("the time limit must not be negative, but is {0}"),
  NO_LIMIT("no limit"),
  ITERATIONS("{0} {0|iteration|iterations}"),
  EVALUATIONS("{0} {0|evaluation|evaluations}"),
  SECONDS("{0} s"),
  OR(" or "),
  AND("{0} and {1}"),
  IN_A_ROW("{0} {1} times in a row"),
  MET_IN_A_ROW("{0}, {1} times in a row"),
  OPTIMIZER("{0}; stops on {1}"),
  RULE_NEEDS_GRADIENT(
      "the stopping rule '{0}' needs a gradient, which {1} does not use; stop on evaluations, a"
          + " target value or stagnation"),
  RUN_IS_BUSY("the run is inside a step, or a step ended in an exception; start a new run"),
  CAUSE_OF_CONVERGENCE("a verdict of convergence has no cause, but was given {0}"),
  L1_WEIGHT_COUNT("the number of L1 weights"),
  ONE_OR_ONE_FOR_EACH("1 or {0}, one for each variable");

  private final String english;

  CoreMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
