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
  SMALL_DECREASE("little gain");

  private final String english;

  LeastSquaresMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
