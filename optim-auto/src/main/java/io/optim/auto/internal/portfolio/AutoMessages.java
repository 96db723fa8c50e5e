package io.optim.auto.internal.portfolio;

import io.optim.core.internal.message.MessageKey;

/**
 * The names and reasons of the automatic choice of a method. A local method has a second key, for
 * use after "by", because Russian declines its name there.
 */
enum AutoMessages implements MessageKey {
  AUTOMATIC_METHOD("the method that suits the problem"),
  DESCENT("descent"),
  BY_DESCENT("descent"),
  LEAST_SQUARES("least squares"),
  BY_LEAST_SQUARES("least squares"),
  CONSTRAINED("the constrained method"),
  BY_CONSTRAINED("the constrained method"),
  DERIVATIVE_FREE("the derivative-free method"),
  BY_DERIVATIVE_FREE("the derivative-free method"),
  DIFFERENTIAL_EVOLUTION("differential evolution"),
  THEN(", then "),
  KINK("f has a kink"),
  REASON_BY_METHODS("{0} (by {1})"),
  REASON_AFTER_FALLBACK("{0} (by {1}; the first had ended so: {2})"),
  NO_LOCAL_METHOD_FINISHED("no local method could finish"),
  BEST_IN_THE_BOX("the best in the box, after {0}: {1}"),
  BY_DIFFERENTIAL_EVOLUTION("differential evolution"),
  CMA_ES("CMA-ES"),
  BY_CMA_ES("CMA-ES"),
  WITH_EARLIER_FINDING("{0}; an earlier search had ended so: {1}"),
  KINK_IN_MANY_VARIABLES(
      "the steps keep ending on kinks of f, which no method here follows among more than {0}"
          + " variables; give a sum of absolute values of the variables by Problem.plusL1, or"
          + " smooth the kinks");

  private final String english;

  AutoMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
