package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.linear.Vectors;

/** What an update formula is written in: s, y, Hy and H'y, with the products s'y and y'Hy. */
@SuppressWarnings("ArrayRecordComponent") // Lent for one update, and never compared.
public record Secant(double[] s, double[] y, double[] hy, double[] hty, double sy, double yhy) {
  /** The secant with these vectors. */
  public static Secant of(double[] s, double[] y, double[] hy, double[] hty) {
    return new Secant(s, y, hy, hty, Vectors.dot(s, y), Vectors.dot(y, hy));
  }

  /** Whether s'y is too small to divide by. */
  boolean negligibleSy() {
    return negligible(sy, s, y, 1e-15);
  }

  /** Whether y'Hy is too small to divide by. */
  boolean negligibleYhy() {
    return negligible(yhy, y, hy, 1e-15);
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
