package io.optim.auto.internal.proof;

import io.optim.core.internal.message.MessageKey;

/** The reasons and refusals of a proof of the global optimum. */
public enum ProofMessages implements MessageKey {
  METHOD("interval branch and bound"),
  PROVED_MINIMUM("proved to be the global minimum in the box, to within {0,2}"),
  PROVED_MAXIMUM("proved to be the global maximum in the box, to within {0,2}"),
  DEFINED_NOWHERE("proved: f is defined at no point of the box"),
  NO_FEASIBLE_POINT("proved: f is defined at no point of the box that meets the constraints"),
  GAP_NOT_CLOSED(
      "intervals can close the gap no further: f may have a pole or a jump, the feasible points may"
          + " have no interior, or the boxes are too many"),
  BOUNDS("the optimal value is between {0} and {1}"),
  BOUNDS_WITH_GAP("the optimal value is between {0} and {1}, which leaves a gap of {2,3}"),
  REGIONS("it can be taken only within {0} {0|region|regions}"),
  NEEDS_FORMULA("a proof needs the function as a Formula"),
  NEEDS_FINITE_BOUNDS("a proof needs finite bounds on every variable"),
  VARIABLE_COUNT("the number of variables in a proof"),
  AT_MOST("at most {0}"),
  CONSTRAINT_IS_CODE("a proof takes inequalities that are formulas, but '{0}' is given as code"),
  CONSTRAINT_IS_EQUALITY(
      "a proof takes inequalities that are formulas, but '{0}' is an equality; solve it for a"
          + " variable"),
  L1_TERM("a proof cannot take the term of plusL1; write it into the formula, with abs");

  private final String english;

  ProofMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
