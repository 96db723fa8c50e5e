package io.optim.quasinewton.internal.stepping;

import io.optim.core.Bounds;
import io.optim.core.Point;
import io.optim.quasinewton.Direction;

/**
 * Makes a direction feasible, by an active-set method after Bertsekas (1982). A variable is held if
 * its gradient presses it against a bound that it is on, or almost on; it then goes straight to
 * that bound, and the direction is computed for the others alone. The expected step is projected on
 * the box, so that many bounds can be reached in one iteration, and the search runs along a
 * straight segment.
 */
final class ActiveSet {
  /** "Almost on" a bound: within this fraction of the variable's step. */
  private static final double NEARLY_ACTIVE = 0.1;

  private static final int MAX_ROUNDS = 3;

  /** A step of this part of the reach went all the way, but for the tolerance of its search. */
  private static final double FULL_STEP = 0.99;

  /** The reach then grows so much, up to 1, to recover soon from one short step. */
  private static final double EXPANSION = 4;

  /** A projected direction is used if it keeps at least this fraction of the slope g'd. */
  private static final double MIN_PROJECTED_SLOPE = 0.1;

  private final Bounds box;
  private final boolean[] active;
  private final double[] freeGradient;

  /**
   * The t that the search is expected to accept. Judging by t = 1 would jam an unscaled direction.
   */
  private double expectedStep = 1;

  ActiveSet(Bounds box, StepState step) {
    this.box = box;
    active = new boolean[box.dimension()];
    freeGradient = new double[box.dimension()];
    step.setActive(active);
  }

  /**
   * Writes a d for which x + reach × d is in the box, and returns the longest step along it that
   * is.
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

  /** Expects the next step to be like this one, or longer if this one went all the way. */
  void updateExpectedStep(double t) {
    expectedStep = t < FULL_STEP * expectedStep ? t : Math.min(EXPANSION * t, Math.max(1, t));
  }

  void reset() {
    expectedStep = 1;
  }

  /** The gradient last given to the direction: zero for held variables. */
  double[] freeGradient() {
    return freeGradient;
  }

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
   * 1 if the projected step still descends well; otherwise the fraction that reaches the first
   * bound.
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

  /** The signed distance to the bound on the side that the change heads for. */
  private double distanceToBound(double[] x, int i, double change) {
    return (change > 0 ? box.upper(i) : box.lower(i)) - x[i];
  }
}
