package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.MessageKey;

/** The names of the directions, their notes in a trace, and their refusals of an initial matrix. */
public enum DirectionMessages implements MessageKey {
  STANDARD("the standard method"),
  STEEPEST_DESCENT("steepest descent"),
  FLETCHER_REEVES("Fletcher–Reeves"),
  POLAK_RIBIERE("Polak–Ribière"),
  POLAK_RIBIERE_PLUS("Polak–Ribière+"),
  DFP("DFP"),
  BROYDEN("Broyden (omega = {0})"),
  BROYDEN_FAMILY("Broyden family (phi = {0})"),
  PEARSON("Pearson {0}"),
  FLETCHER("Fletcher"),
  NEWTON("Newton"),
  TRUNCATED_NEWTON("truncated Newton"),
  WITH_INITIAL_MATRIX("{0} from a given H0"),
  UPDATE_SKIPPED("update skipped"),
  INNER_STEPS("inner steps: {0}"),
  NO_POSITIVE_CURVATURE("no positive curvature"),
  HESSIAN_SHIFTED("Hessian shifted by {0,3}"),
  HESSIAN_REPLACED_BY_IDENTITY("Hessian not finite: steepest descent"),
  HESSIAN_REPLACED_BY_ZERO("Hessian not finite: taken as zero"),
  DAMPING_DOUBLED("mu doubled {0} {0|time|times}"),
  DAMPING_RAISED("mu raised {0} {0|time|times}"),
  INITIAL_MATRIX("the initial matrix"),
  MATRIX_NOT_DEFINITE("the initial matrix must be positive definite, but {0} is not"),
  LARGE_MATRIX_NOT_DEFINITE("the initial matrix must be positive definite, but this one is not"),
  MATRIX_NOT_USED(
      "an initial matrix needs a variable-metric direction such as DFP or BFGS, but the direction"
          + " is {0}"),
  MATRIX_OF_WRONG_SIZE(
      "the initial matrix is {0} by {0}, but the problem has {1} {1|variable|variables}");

  private final String english;

  DirectionMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
