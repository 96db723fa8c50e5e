package io.optim.quasinewton.internal.stepping;

import io.optim.core.Bounds;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;

/**
 * Continues a line search that has reached its first bound, along the projection of x + t d onto
 * the box. The step is expanded for as long as f decreases steeply, so that one step can reach any
 * number of bounds.
 */
final class ProjectedSearch {
  /**
   * The search continues while the slope is steeper than this fraction of the initial slope, as a
   * Wolfe search with this c2 would.
   */
  private static final double CURVATURE_CONDITION = 0.9;

  /** The factor by which t first grows. The factor doubles after each successful trial. */
  private static final double FIRST_EXPANSION = 4;

  private final Bounds box;
  private final double[] d;

  ProjectedSearch(Bounds box, double[] d) {
    this.box = box;
    this.d = d;
  }

  /**
   * Extends the step t, at which {@code to} is evaluated. Leaves {@code to} at the lowest point
   * found, and returns the step length of that point.
   */
  double extend(Point from, Point to, double t) {
    double best = t;
    for (double expansion = FIRST_EXPANSION; isSteep(from, to); expansion *= 2) {
      double lowest = to.value();
      to.moveTo(from, expansion * best, d);
      if (!(to.value() < lowest && Vectors.isFinite(to.gradient()))) {
        to.moveTo(from, best, d);
        break;
      }
      best *= expansion;
    }
    // Make d the chord of the projected path, so that a trace shows the step as it was taken.
    for (int i = 0; best != t && i < d.length; i++) {
      d[i] = (to.x()[i] - from.x()[i]) / best;
    }
    return best;
  }

  /** Returns whether the slope is still steep in the variables that have not reached a bound. */
  private boolean isSteep(Point from, Point to) {
    double initialSlope = 0;
    double currentSlope = 0;
    for (int i = 0; i < d.length; i++) {
      if (to.x()[i] != (d[i] > 0 ? box.upper(i) : box.lower(i))) {
        initialSlope += from.gradient()[i] * d[i];
        currentSlope += to.gradient()[i] * d[i];
      }
    }
    return initialSlope < 0 && currentSlope < CURVATURE_CONDITION * initialSlope;
  }
}
