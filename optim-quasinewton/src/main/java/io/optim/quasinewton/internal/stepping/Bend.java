package io.optim.quasinewton.internal.stepping;

import io.optim.core.Bounds;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;

/**
 * Goes on from where a search met its first bound, along x + t d bent onto the box, for as long as
 * f falls steeply. One step can then reach any number of bounds.
 */
final class Bend {
  /** The search would have gone on too at this part of its first slope. */
  private static final double STEEP = 0.9;

  private static final double FIRST_STRIDE = 4;

  private final Bounds box;
  private final double[] d;

  Bend(Bounds box, double[] d) {
    this.box = box;
    this.d = d;
  }

  /** Leaves {@code to} at the lowest point, which was at t, and returns its t. */
  double extend(Point from, Point to, double t) {
    double best = t;
    for (double stride = FIRST_STRIDE; isSteep(from, to); stride *= 2) {
      double lowest = to.value();
      to.moveTo(from, stride * best, d);
      if (!(to.value() < lowest && Vectors.isFinite(to.gradient()))) {
        to.moveTo(from, best, d);
        break;
      }
      best *= stride;
    }
    // The trace shows the step as it was taken.
    for (int i = 0; best != t && i < d.length; i++) {
      d[i] = (to.x()[i] - from.x()[i]) / best;
    }
    return best;
  }

  /** Whether the variables that can still move have kept their slope. */
  private boolean isSteep(Point from, Point to) {
    double first = 0;
    double now = 0;
    for (int i = 0; i < d.length; i++) {
      if (to.x()[i] != (d[i] > 0 ? box.upper(i) : box.lower(i))) {
        first += from.gradient()[i] * d[i];
        now += to.gradient()[i] * d[i];
      }
    }
    return first < 0 && now < STEEP * first;
  }
}
