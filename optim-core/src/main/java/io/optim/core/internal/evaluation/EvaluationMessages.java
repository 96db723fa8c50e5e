package io.optim.core.internal.evaluation;

import io.optim.core.internal.message.MessageKey;

/** Says how a method or a function has misused a run. */
enum EvaluationMessages implements MessageKey {
  BATCH_SIZE("the number of values from a batch function"),
  ONE_FOR_EACH_POINT("{0}, one for each point"),
  THE_PROBLEM("the problem"),
  OUTSIDE_BOUNDS("the method asked for f at {0}, outside the bounds {1}"),
  NO_HESSIAN_PRODUCTS("f does not multiply by its Hessian"),
  NO_HESSIANS("f or a constraint does not give its Hessian"),
  NO_TRIANGLE("only the points of a method that uses residuals have a triangle"),
  NOT_EVALUATED("only a point that the evaluator has evaluated knows its constraints"),
  DETACHED_POINT("a point made by Point.of cannot move and has no gradient");

  private final String english;

  EvaluationMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
