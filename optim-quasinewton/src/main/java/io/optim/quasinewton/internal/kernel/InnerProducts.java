package io.optim.quasinewton.internal.kernel;

import io.optim.core.internal.linear.Vectors;

/**
 * Computes the inner products of three vectors with a fourth, which is loaded only once. Each
 * product has the same bits as {@link Vectors#dot(double[], double[], int, int)}, because every
 * implementation keeps four running sums, whether in scalars or in the lanes of a register.
 */
interface InnerProducts {
  /** The number of running sums in one product. */
  int LANES = 4;

  /**
   * The fastest implementation on this JVM. The JIT does not vectorise a sum, so this is the only
   * loop that the Vector API can speed up.
   */
  InnerProducts FASTEST =
      SimdInnerProducts.isAvailable() ? new SimdInnerProducts() : new ScalarInnerProducts();

  /**
   * Writes the running sums of a'v, b'v and c'v, in that order, into {@code lanes} from the index
   * {@code at}. The sums cover the entries [from, to), whose number is a multiple of {@link
   * #LANES}.
   */
  void sum(
      double[] a, double[] b, double[] c, double[] v, int from, int to, double[] lanes, int at);
}
