package io.optim.quasinewton.internal.stepping;

import io.optim.core.Bounds;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;

/**
 * Goes on from where a search met its first bound, along x + t d bent onto the box, for as long as
 * f falls steeply. One step can then reach any number of bounds.
 */
final class ProjectedSearch {
  /** The search would have gone on too at this part of its first slope. */
  private static final double CURVATURE_CONDITION = 0.9;

  private static final double FIRST_EXPANSION = 4;

  private final Bounds box;
  private final double[] d;

  ProjectedSearch(Bounds box, double[] d) {
    this.box = box;
    this.d = d;
  }

  /** Leaves {@code to} at the lowest point, which was at t, and returns its t. */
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
    // The trace shows the step as it was taken.
    for (int i = 0; best != t && i < d.length; i++) {
      d[i] = (to.x()[i] - from.x()[i]) / best;
    }
    return best;
  }

  /** Whether the variables that can still move have kept their slope. */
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
