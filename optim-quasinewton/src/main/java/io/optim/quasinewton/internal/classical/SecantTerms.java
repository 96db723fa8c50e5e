package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.linear.Vectors;

/**
 * The quantities in which an update formula is written: the vectors s, y, Hy and H'y, and the
 * products s'y and y'Hy. The array for H'y is filled only if H is not symmetric.
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are never compared.
public record SecantTerms(
    double[] s, double[] y, double[] hy, double[] hty, double sy, double yhy) {
  /** A product a'b below this fraction of ‖a‖ ‖b‖ is within a few rounding errors of zero. */
  private static final double ROUNDING_TOLERANCE = 1e-15;

  /** Returns the terms for these vectors, which are not copied. */
  public static SecantTerms of(double[] s, double[] y, double[] hy, double[] hty) {
    return new SecantTerms(s, y, hy, hty, Vectors.dot(s, y), Vectors.dot(y, hy));
  }

  /** Returns whether s'y is too small to divide by. */
  boolean negligibleSy() {
    return negligible(sy, s, y, ROUNDING_TOLERANCE);
  }

  /** Returns whether y'Hy is too small to divide by. */
  boolean negligibleYhy() {
    return negligible(yhy, y, hy, ROUNDING_TOLERANCE);
  }

  /** Returns whether |a'b| is at most tolerance × ‖a‖ ‖b‖, or its reciprocal is not finite. */
  static boolean negligible(double product, double[] a, double[] b, double tolerance) {
    // Comparing the squares settles nearly every case without taking a square root.
    if (product * product
        > tolerance * tolerance * Vectors.dot(a, a) * Vectors.dot(b, b) + Double.MIN_NORMAL) {
      return false;
    }
    return !(Math.abs(product) > tolerance * Vectors.norm(a) * Vectors.norm(b)
        && Double.isFinite(1 / product));
  }
}
