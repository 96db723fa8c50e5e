package io.optim.core.internal.convergence;

import io.optim.core.internal.linear.Vectors;

/**
 * A step s, the change y = Bs that it makes in the gradient, and their product s'y, as a
 * quasi-Newton update uses them.
 */
@SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
public record CurvaturePair(double[] s, double[] y, double sy) {
  /** Returns the pair of the two vectors, which are not copied. */
  public static CurvaturePair of(double[] s, double[] y) {
    return new CurvaturePair(s, y, Vectors.dot(s, y));
  }
}
