package io.optim.core.internal.convergence;

import io.optim.core.internal.linear.Vectors;

/** A step s with the change y = Bs that it makes in the gradient, and their product. */
@SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
public record CurvaturePair(double[] s, double[] y, double sy) {
  /** The pair of these vectors. */
  public static CurvaturePair of(double[] s, double[] y) {
    return new CurvaturePair(s, y, Vectors.dot(s, y));
  }
}
