package io.optim.quasinewton.internal.classical;

/** The constants of the strong Wolfe conditions with which the named directions search. */
final class WolfeParameters {
  /** The usual c1 of the sufficient decrease condition. */
  static final double SUFFICIENT_DECREASE = 1e-4;

  /** The c2 of the curvature condition for a direction that tolerates an inexact search. */
  static final double LOOSE_CURVATURE = 0.9;

  /** The c2 of the curvature condition for a direction that needs a nearly exact search. */
  static final double TIGHT_CURVATURE = 0.1;

  private WolfeParameters() {}
}
