package io.optim.quasinewton.internal.kernel;

/** A diagonal matrix, which can be applied to one chunk of a vector at a time. */
@FunctionalInterface
public interface DiagonalOperator {
  /** Multiplies the entries [from, to) of v in place. */
  void multiply(double[] v, int from, int to);
}
