package io.optim.quasinewton.internal.stepping;

import io.optim.core.Bounds;
import io.optim.core.Point;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.internal.StepState;

/**
 * Makes a search direction feasible for the bounds, by an active-set method after Bertsekas (1982).
 *
 * <p>A variable is active if it is on or near a bound and its gradient pushes it against that
 * bound. An active variable moves straight to its bound, and the direction is computed for the free
 * variables alone. The expected step is then projected onto the box, so that one iteration can
 * reach many bounds while the line search still runs along a straight segment.
 */
final class ActiveSet {
  /**
   * A variable is near a bound if it would reach the bound within this fraction of the expected
   * step.
   */
  private static final double NEARLY_ACTIVE = 0.1;

  /** The most times that the direction is computed again after further variables become active. */
  private static final int MAX_ROUNDS = 3;

  /**
   * A step of at least this fraction of the expected step counts as a full one, which allows for
   * the tolerance of the line search.
   */
  private static final double FULL_STEP = 0.99;

  /**
   * After a full step the expected step grows by this factor, up to 1, so that it soon recovers
   * from one short step.
   */
  private static final double EXPANSION = 4;

  /** A projected direction is used if it keeps at least this fraction of the slope g'd. */
  private static final double MIN_PROJECTED_SLOPE = 0.1;

  private final Bounds box;
  private final boolean[] active;
  private final double[] freeGradient;

  /**
   * The step length t that the line search is expected to accept. Assuming t = 1 would make far too
   * many variables active for a direction that is not scaled.
   */
  private double expectedStep = 1;

  ActiveSet(Bounds box, StepState step) {
    this.box = box;
    active = new boolean[box.dimension()];
    freeGradient = new double[box.dimension()];
    step.setActive(active);
  }

  /**
   * Writes a direction d for which x + expectedStep × d is in the box, and returns the largest t
   * for which x + t d is in the box.
   */
  double computeDirection(Direction.State direction, Point at, double[] d) {
    double[] x = at.x();
    double[] g = at.gradient();
    for (int i = 0; i < x.length; i++) {
      active[i] = distanceToBound(x, i, -g[i]) == 0;
      freeGradient[i] = active[i] ? 0 : g[i];
    }
    direction.compute(at, freeGradient, d);
    for (int round = 0; round < MAX_ROUNDS && activateNearBounds(x, g, d); round++) {
      direction.compute(at, freeGradient, d);
    }
    double shorteningFactor = shorteningFactor(x, g, d);
    double maxStep = Double.POSITIVE_INFINITY;
    for (int i = 0; i < x.length; i++) {
      d[i] =
          active[i]
              ? distanceToBound(x, i, -g[i]) / expectedStep
              : projected(x, i, shorteningFactor * d[i]);
      if (d[i] != 0) {
        maxStep = Math.min(maxStep, distanceToBound(x, i, d[i]) / d[i]);
      }
    }
    return maxStep;
  }

  /** Expects the next step to have the accepted length t, or to be longer if t was a full step. */
  void updateExpectedStep(double t) {
    expectedStep = t < FULL_STEP * expectedStep ? t : Math.min(EXPANSION * t, Math.max(1, t));
  }

  void reset() {
    expectedStep = 1;
  }

  /**
   * Returns the gradient that the direction was last given, which is zero in the active variables.
   */
  double[] freeGradient() {
    return freeGradient;
  }

  /**
   * Activates the free variables that descend towards a near bound, and returns whether there were
   * any.
   */
  private boolean activateNearBounds(double[] x, double[] g, double[] d) {
    boolean changed = false;
    for (int i = 0; i < x.length; i++) {
      if (!active[i]
          && g[i] * d[i] < 0
          && distanceToBound(x, i, d[i]) / d[i] < NEARLY_ACTIVE * expectedStep) {
        active[i] = true;
        freeGradient[i] = 0;
        changed = true;
      }
    }
    return changed;
  }

  /**
   * Returns 1 if the projected step keeps enough of its slope. Otherwise returns the fraction of
   * the step at which the first descending variable reaches its bound.
   */
  private double shorteningFactor(double[] x, double[] g, double[] d) {
    double slope = 0;
    double projectedSlope = 0;
    double toFirstBound = 1;
    for (int i = 0; i < x.length; i++) {
      if (!active[i]) {
        slope += g[i] * d[i];
        projectedSlope += g[i] * projected(x, i, d[i]);
        toFirstBound =
            g[i] * d[i] < 0
                ? Math.min(toFirstBound, distanceToBound(x, i, d[i]) / d[i] / expectedStep)
                : toFirstBound;
      }
    }
    return projectedSlope <= MIN_PROJECTED_SLOPE * slope ? 1 : toFirstBound;
  }

  private double projected(double[] x, int i, double change) {
    double limit = distanceToBound(x, i, change) / expectedStep;
    return Math.abs(change) > Math.abs(limit) ? limit : change;
  }

  /** Returns the signed distance from x_i to the bound towards which the change points. */
  private double distanceToBound(double[] x, int i, double change) {
    return (change > 0 ? box.upper(i) : box.lower(i)) - x[i];
  }
}
