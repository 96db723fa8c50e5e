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
  private static final double NEAR = 0.1;

  private static final int MOST_ROUNDS = 3;

  /** A step of this part of the reach went all the way, but for the tolerance of its search. */
  private static final double ALL_THE_WAY = 0.99;

  /** The reach then grows so much, up to 1, to recover soon from one short step. */
  private static final double GROWTH = 4;

  private final Bounds box;
  private final boolean[] held;
  private final double[] freeGradient;

  /**
   * The t that the search is expected to accept. Judging by t = 1 would jam an unscaled direction.
   */
  private double reach = 1;

  ActiveSet(Bounds box, StepState step) {
    this.box = box;
    held = new boolean[box.dimension()];
    freeGradient = new double[box.dimension()];
    step.setActive(held);
  }

  /**
   * Writes a d for which x + reach × d is in the box, and returns the longest step along it that
   * is.
   */
  double direct(Direction.State direction, Point at, double[] d) {
    double[] x = at.x();
    double[] g = at.gradient();
    for (int i = 0; i < x.length; i++) {
      held[i] = room(x, i, -g[i]) == 0;
      freeGradient[i] = held[i] ? 0 : g[i];
    }
    direction.compute(at, freeGradient, d);
    for (int round = 0; round < MOST_ROUNDS && holdNear(x, g, d); round++) {
      direction.compute(at, freeGradient, d);
    }
    double shortening = shortening(x, g, d);
    double longest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < x.length; i++) {
      d[i] = held[i] ? room(x, i, -g[i]) / reach : clipped(x, i, shortening * d[i]);
      if (d[i] != 0) {
        longest = Math.min(longest, room(x, i, d[i]) / d[i]);
      }
    }
    return longest;
  }

  /** Expects the next step to be like this one, or longer if this one went all the way. */
  void learn(double t) {
    reach = t < ALL_THE_WAY * reach ? t : Math.min(GROWTH * t, Math.max(1, t));
  }

  void reset() {
    reach = 1;
  }

  /** The gradient last given to the direction: zero for held variables. */
  double[] freeGradient() {
    return freeGradient;
  }

  private boolean holdNear(double[] x, double[] g, double[] d) {
    boolean changed = false;
    for (int i = 0; i < x.length; i++) {
      if (!held[i] && g[i] * d[i] < 0 && room(x, i, d[i]) / d[i] < NEAR * reach) {
        held[i] = true;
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
  private double shortening(double[] x, double[] g, double[] d) {
    double slope = 0;
    double projectedSlope = 0;
    double first = 1;
    for (int i = 0; i < x.length; i++) {
      if (!held[i]) {
        slope += g[i] * d[i];
        projectedSlope += g[i] * clipped(x, i, d[i]);
        first = g[i] * d[i] < 0 ? Math.min(first, room(x, i, d[i]) / d[i] / reach) : first;
      }
    }
    return projectedSlope <= NEAR * slope ? 1 : first;
  }

  private double clipped(double[] x, int i, double change) {
    double room = room(x, i, change) / reach;
    return Math.abs(change) > Math.abs(room) ? room : change;
  }

  /** The signed distance to the bound on the side that the change heads for. */
  private double room(double[] x, int i, double change) {
    return (change > 0 ? box.upper(i) : box.lower(i)) - x[i];
  }
}
