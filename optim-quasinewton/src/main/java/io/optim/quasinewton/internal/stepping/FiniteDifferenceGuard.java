package io.optim.quasinewton.internal.stepping;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;

/**
 * Keeps a line search from asking finite differences for more accuracy than they have, since each
 * differenced slope costs n calls or more. Only the default direction uses this guard, because a
 * named method must search as its formula says.
 */
final class FiniteDifferenceGuard {
  /**
   * The smallest step, relative to x, that forward differences can resolve. A forward difference
   * gives the slope half a difference step away, which misleads on shorter steps.
   */
  private static final double FORWARD_RESOLUTION = 1e-5;

  /** Central differences are used from the first step that spans at most this many resolutions. */
  private static final double MIN_RESOLUTIONS_PER_STEP = 10;

  /**
   * The smallest change in t that is tried once the model has been updated. If such a model
   * overshoots by more, the cause is the differences or the noise.
   */
  private static final double MIN_STEP_OF_UPDATED_MODEL = 0.01;

  private final Evaluator f;
  private final double[] d;
  private boolean forward = true;

  FiniteDifferenceGuard(Evaluator f, double[] d) {
    this.f = f;
    this.d = d;
  }

  /**
   * Refines the gradient by central differences if d is too short for forward ones, and returns
   * whether it did so.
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
   * Returns the smallest change in t that is worth a trial, on a line with the given slope and
   * noise.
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

  /**
   * Records that the search failed, after which the run switches to central differences and
   * measures the noise again.
   */
  void searchFailed() {
    forward = false;
  }
}
