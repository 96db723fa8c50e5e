package io.optim.genetic.internal.cmaes;

import io.optim.core.Bounds;
import java.util.Arrays;

/**
 * A smooth map from unbounded coordinates onto a box. It is linear in the interior, a parabola next
 * to each bound, and mirrored beyond. A minimum on a bound thereby becomes an ordinary smooth
 * minimum. The unbounded coordinates are in the unit of each variable, so that none overflows.
 */
final class BoundTransform {
  /** Each parabola covers this fraction of the variable's unit inside the box. */
  private static final double MARGIN = 0.05;

  private final Bounds box;
  private final double[] units;

  /** The bounds divided by the units, which are infinite for a fixed variable. */
  private final double[] lower;

  private final double[] upper;

  /** Creates the map for bounds that may be infinite. The unit of a fixed variable is 0. */
  BoundTransform(Bounds box, double[] units) {
    this.box = box;
    this.units = units;
    lower = new double[units.length];
    upper = new double[units.length];
    Arrays.setAll(lower, j -> units[j] == 0 ? Double.NEGATIVE_INFINITY : box.lower(j) / units[j]);
    Arrays.setAll(upper, j -> units[j] == 0 ? Double.POSITIVE_INFINITY : box.upper(j) / units[j]);
  }

  /** Returns the range of variable j in its unit, which is +∞ if nothing limits the coordinate. */
  double range(int j) {
    return upper[j] - lower[j];
  }

  /** Maps the unbounded coordinate u of variable j into the box. */
  double toBox(int j, double u) {
    double v = mirrored(j, u);
    if (v < lower[j] + MARGIN) {
      return box.clamp(j, box.lower(j) + units[j] * parabola(v - (lower[j] - MARGIN)));
    }
    if (v > upper[j] - MARGIN) {
      return box.clamp(j, box.upper(j) - units[j] * parabola(v - (upper[j] + MARGIN)));
    }
    return box.clamp(j, units[j] * v);
  }

  private static double parabola(double fromVertex) {
    return fromVertex * fromVertex / (4 * MARGIN);
  }

  /** Returns the unbounded coordinate nearest to the box that maps to x. */
  double fromBox(int j, double x) {
    double v = units[j] == 0 ? 0 : x / units[j];
    if (v < lower[j] + MARGIN) {
      return lower[j] - MARGIN + 2 * Math.sqrt(MARGIN * (v - lower[j]));
    }
    return v > upper[j] - MARGIN ? upper[j] + MARGIN - 2 * Math.sqrt(MARGIN * (upper[j] - v)) : v;
  }

  /**
   * Returns how far the unbounded coordinate u must move for its image to go from one position in
   * the box to another. The sign is reversed where u lies in a mirror image.
   */
  double shift(int j, double u, double from, double to) {
    return from == to
        ? 0
        : Math.signum(mirrored(j, u + MARGIN * MARGIN) - mirrored(j, u))
            * (fromBox(j, to) - fromBox(j, from));
  }

  /** Returns whether u maps into the box without being mirrored. */
  boolean isUnmirrored(int j, double u) {
    return u >= lower[j] - MARGIN && u <= upper[j] + MARGIN;
  }

  /** Reflects u into the box, which is widened by the margin on each side. */
  private double mirrored(int j, double u) {
    if (isUnmirrored(j, u)) {
      return u;
    }
    double low = lower[j] - MARGIN;
    double high = upper[j] + MARGIN;
    // One reflection is tried first, since the remainder would lose u against a far bound.
    double reflected = u < low ? low + (low - u) : high - (u - high);
    return isUnmirrored(j, reflected)
        ? reflected
        : low + Math.abs(Math.IEEEremainder(u - low, 2 * (high - low)));
  }
}
