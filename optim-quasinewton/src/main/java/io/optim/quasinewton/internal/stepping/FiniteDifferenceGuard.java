package io.optim.quasinewton.internal.stepping;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;

/**
 * Keeps a search from asking differenced slopes, at n calls or more each, for what they cannot
 * tell. Only a direction that is free to improve has it: a named method searches as its formula
 * says.
 */
final class FiniteDifferenceGuard {
  /** A forward difference is the slope half a step away, which misleads below this part of x. */
  private static final double FORWARD_RESOLUTION = 1e-5;

  /** Differences become central before a step that spans fewer such resolutions. */
  private static final double MIN_RESOLUTIONS_PER_STEP = 10;

  private static final double MIN_STEP_OF_UPDATED_MODEL = 0.01;

  private final Evaluator f;
  private final double[] d;
  private boolean forward = true;

  FiniteDifferenceGuard(Evaluator f, double[] d) {
    this.f = f;
    this.d = d;
  }

  /**
   * Sharpens the gradient if d is too short for forward differences, and returns whether it did.
   */
  boolean switchToCentralIfNeeded(Point at) {
    if (!forward
        || VariableScaling.length(f, at.x(), d) > MIN_RESOLUTIONS_PER_STEP * FORWARD_RESOLUTION) {
      return false;
    }
    forward = false;
    at.refineGradient();
    return true;
  }

  /**
   * The change in t that is not worth a trial, along a line of this slope and with this noise. If a
   * model that has learnt something is wrong by more, the slopes or the noise are to blame.
   */
  double resolution(Point at, double slope, double noise, boolean hasUpdates) {
    double floor =
        Math.max(
            Math.max(noise, Math.ulp(at.value())) / -slope,
            hasUpdates ? MIN_STEP_OF_UPDATED_MODEL : 0);
    return forward
        ? Math.max(floor, FORWARD_RESOLUTION / VariableScaling.length(f, at.x(), d))
        : floor;
  }

  /** A failed search is followed by central differences, and by a new measure of the noise. */
  void searchFailed() {
    forward = false;
  }
}
