package io.optim.constrained.internal.nlp;

import io.optim.core.Bounds;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Lower and upper bounds on each component of a vector, which may hold variables or the values of
 * constraints. Unlike {@link Bounds}, it may have no components, and it exposes its arrays.
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never compared.
public record BoxBounds(double[] lower, double[] upper) {
  /** The relative error by which a step that was aimed at a bound may fall short of it. */
  private static final double ROUNDING = 4 * Vectors.EPSILON;

  /** Copies the given bounds or, if there are none, returns {@code count} unbounded components. */
  static BoxBounds of(Optional<Bounds> box, int count) {
    int size = box.map(Bounds::dimension).orElse(count);
    BoxBounds bounds =
        new BoxBounds(
            Vectors.filled(size, Double.NEGATIVE_INFINITY),
            Vectors.filled(size, Double.POSITIVE_INFINITY));
    box.ifPresent(
        given -> {
          Arrays.setAll(bounds.lower, given::lower);
          Arrays.setAll(bounds.upper, given::upper);
        });
    return bounds;
  }

  /** Returns the number of components. */
  public int size() {
    return lower.length;
  }

  /** Returns whether the bounds of component i are equal, as they are for an equality. */
  public boolean isFixed(int i) {
    return lower[i] == upper[i];
  }

  /** Returns the lower bound of component i if the side is positive, and otherwise the upper. */
  public double bound(int i, double side) {
    return side > 0 ? lower[i] : upper[i];
  }

  /**
   * Returns how far the value of component i is from its nearer bound; negative if it is outside.
   */
  public double distanceToBound(int i, double value) {
    return Math.min(value - lower[i], upper[i] - value);
  }

  /** Returns whether the value of component i is exactly on one of its bounds. */
  public boolean isOnBound(int i, double value) {
    return value == lower[i] || value == upper[i];
  }

  /** Returns the value within the bounds of component i that is nearest to the given one. */
  public double clamp(int i, double value) {
    return Math.max(lower[i], Math.min(upper[i], value));
  }

  /**
   * Returns x + t d, projected onto the bounds. A step that was aimed at a bound lands exactly on
   * it, despite rounding.
   */
  public double[] projectedStep(double[] x, double t, double[] d) {
    double[] moved = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double step = t * d[j];
      double boundAhead = step > 0 ? upper[j] : lower[j];
      moved[j] =
          step != 0 && Math.abs(boundAhead - x[j]) <= Math.abs(step) * (1 + ROUNDING)
              ? boundAhead
              : clamp(j, x[j] + step);
    }
    return moved;
  }

  /**
   * Returns the signed violation of each component: positive above its upper bound, negative below
   * its lower bound, and zero between them.
   */
  public double[] violations(double[] values) {
    return IntStream.range(0, size()).mapToDouble(i -> values[i] - clamp(i, values[i])).toArray();
  }
}
