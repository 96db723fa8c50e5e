package io.optim.leastsquares.internal.solver;

import io.optim.core.internal.message.MessageKey;

/** The names of the least-squares methods, their notes in a trace, and why a short run ends. */
public enum LeastSquaresMessages implements MessageKey {
  LEVENBERG_MARQUARDT("Levenberg-Marquardt"),
  GAUSS_NEWTON("Gauss-Newton"),
  GAUSS_NEWTON_WITH_HALVING("Gauss-Newton with halving"),
  RANK_DEFICIENT("J has rank {0}"),
  SECOND_ORDER_CORRECTION("corrected for a curved valley"),
  AUGMENTED_MODEL("with the residuals' curvature"),
  SMALL_DECREASE("little gain"),
  TOO_LARGE(
      "{0} needs {1} MB for {2} residuals in {3} variables, but the heap holds {4} MB; use"
          + " Optim.auto() or L-BFGS, which keep no dense factors"),
  LEFT_PLATEAU("left a plateau"),
  SATURATED(
      "some residuals have saturated: they are level here, but smaller further away; start nearer"
          + " the solution"),
  UNRESPONSIVE(
      "some residuals are not zero and do not respond to a short step, so they may have saturated;"
          + " start nearer the solution, or leave them out if they are constant");

  private final String english;

  LeastSquaresMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
