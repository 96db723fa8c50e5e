package io.optim.quasinewton.internal.kernel;

import io.optim.core.internal.linear.Vectors;

/**
 * The inner products of three vectors with one, which share its loads. Each has the bits of {@link
 * Vectors#dot(double[], double[], int, int)}: four running sums, whether they are the lanes of a
 * register or not.
 */
interface InnerProducts {
  /** The running sums of a product. */
  int LANES = 4;

  /** The JIT does not vectorise a sum, so this is the one loop that the Vector API can speed up. */
  InnerProducts FASTEST =
      SimdInnerProducts.isAvailable() ? new SimdInnerProducts() : new ScalarInnerProducts();

  /**
   * Writes the running sums of a'v, b'v and c'v, in that order, from {@code lanes[at]} on. They are
   * over [from, to), whose length is a multiple of {@link #LANES}.
   */
  void sum(
      double[] a, double[] b, double[] c, double[] v, int from, int to, double[] lanes, int at);
}
