package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.linear.Vectors;

/** What an update formula is written in: s, y, Hy and H'y, with the products s'y and y'Hy. */
@SuppressWarnings("ArrayRecordComponent") // Lent for one update, and never compared.
public record SecantTerms(
    double[] s, double[] y, double[] hy, double[] hty, double sy, double yhy) {

  /** A product a'b below this fraction of ‖a‖ ‖b‖ is within a few rounding errors of zero. */
  private static final double ROUNDING_TOLERANCE = 1e-15;

  /** The secant with these vectors. */
  public static SecantTerms of(double[] s, double[] y, double[] hy, double[] hty) {
    return new SecantTerms(s, y, hy, hty, Vectors.dot(s, y), Vectors.dot(y, hy));
  }

  /** Whether s'y is too small to divide by. */
  boolean negligibleSy() {
    return negligible(sy, s, y, ROUNDING_TOLERANCE);
  }

  /** Whether y'Hy is too small to divide by. */
  boolean negligibleYhy() {
    return negligible(yhy, y, hy, ROUNDING_TOLERANCE);
  }

  /** Whether the product a'b is negligible against the norms of its factors. */
  static boolean negligible(double product, double[] a, double[] b, double tolerance) {
    // Comparing squares settles nearly every case without a root.
    if (product * product
        > tolerance * tolerance * Vectors.dot(a, a) * Vectors.dot(b, b) + Double.MIN_NORMAL) {
      return false;
    }
    return !(Math.abs(product) > tolerance * Vectors.norm(a) * Vectors.norm(b)
        && Double.isFinite(1 / product));
  }
}
