package io.optim.genetic.internal.cmaes;

import io.optim.core.Bounds;

/**
 * A smooth map from unbounded coordinates onto a box. It is the identity in the interior, a
 * parabola next to each bound, and mirrored beyond. A minimum on a bound thereby becomes an
 * ordinary smooth minimum.
 *
 * @param box the bounds, which may be infinite
 * @param units the range of each variable, or its size if the range is infinite
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never compared.
record BoundTransform(Bounds box, double[] units) {
  /** Each parabola covers this fraction of the variable's unit inside the box. */
  private static final double MARGIN = 0.05;

  /** Maps the unbounded coordinate u of variable j into the box. */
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

  /** Returns the unbounded coordinate nearest to the box that maps to x. */
  double fromBox(int j, double x) {
    double margin = MARGIN * units[j];
    if (x < box.lower(j) + margin) {
      return box.lower(j) - margin + 2 * Math.sqrt(margin * (x - box.lower(j)));
    }
    return x > box.upper(j) - margin
        ? box.upper(j) + margin - 2 * Math.sqrt(margin * (box.upper(j) - x))
        : x;
  }

  /**
   * Returns how far the unbounded coordinate u must move for its image to go from one position in
   * the box to another. The sign is reversed where u lies in a mirror image.
   */
  double shift(int j, double u, double from, double to) {
    double probeStep = MARGIN * MARGIN * units[j];
    return from == to
        ? 0
        : Math.signum(mirrored(j, u + probeStep) - mirrored(j, u))
            * (fromBox(j, to) - fromBox(j, from));
  }

  /** Returns whether u maps into the box without being mirrored. */
  boolean isUnmirrored(int j, double u) {
    return units[j] == 0
        || (u >= box.lower(j) - MARGIN * units[j] && u <= box.upper(j) + MARGIN * units[j]);
  }

  /** Reflects u into the box, which is widened by the margin on each side. */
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
