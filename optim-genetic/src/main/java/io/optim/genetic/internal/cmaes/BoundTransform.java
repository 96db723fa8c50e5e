package io.optim.genetic.internal.cmaes;

import io.optim.core.Bounds;

/**
 * Maps all of space onto a box, smoothly: straight within it, a parabola beside each bound, and
 * mirrored beyond. So a minimum on a bound becomes an ordinary one.
 */
@SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
record BoundTransform(Bounds box, double[] units) {
  /** The parabola takes this part of a variable's unit. */
  private static final double MARGIN = 0.05;

  /** The coordinate in the box for a free one. */
  double toBox(int j, double u) {
    double margin = MARGIN * units[j];
    double lower = box.lower(j);
    double upper = box.upper(j);
    double v = u >= lower + margin && u <= upper - margin ? u : mirrored(j, u);
    if (v < lower + margin) {
      v = lower + Math.pow(v - (lower - margin), 2) / (4 * margin);
    } else if (v > upper - margin) {
      v = upper - Math.pow(v - (upper + margin), 2) / (4 * margin);
    }
    return margin == 0 ? lower : box.clamp(j, v);
  }

  /** The free coordinate nearest the box for one in it. */
  double fromBox(int j, double x) {
    double margin = MARGIN * units[j];
    if (x < box.lower(j) + margin) {
      return box.lower(j) - margin + 2 * Math.sqrt(margin * (x - box.lower(j)));
    }
    return x > box.upper(j) - margin
        ? box.upper(j) + margin - 2 * Math.sqrt(margin * (box.upper(j) - x))
        : x;
  }

  /** How far u must move for its image to go from one place in the box to another. */
  double shift(int j, double u, double from, double to) {
    double probeStep = MARGIN * MARGIN * units[j];
    return from == to
        ? 0
        : Math.signum(mirrored(j, u + probeStep) - mirrored(j, u))
            * (fromBox(j, to) - fromBox(j, from));
  }

  /** Whether u is short of the first mirror. */
  boolean isUnmirrored(int j, double u) {
    return units[j] == 0
        || (u >= box.lower(j) - MARGIN * units[j] && u <= box.upper(j) + MARGIN * units[j]);
  }

  private double mirrored(int j, double u) {
    double low = box.lower(j) - MARGIN * units[j];
    double high = box.upper(j) + MARGIN * units[j];
    if (u >= low && u <= high) {
      return u;
    }
    if (Double.isInfinite(high - low)) {
      return u < low ? 2 * low - u : 2 * high - u;
    }
    return low + Math.abs(Math.IEEEremainder(u - low, 2 * (high - low)));
  }
}
