package io.optim.quasinewton.internal.kernel;

import io.optim.core.internal.linear.Vectors;

/**
 * Computes inner products and linear combinations of many vectors over one chunk of their entries.
 * The loops take three vectors at a time, which share the loads of the other operand.
 */
final class BlockedProducts {
  private static final int WIDTH = 3;

  /** The number of entries that {@link #multiply} needs after its results, for running sums. */
  static final int SCRATCH = WIDTH * InnerProducts.LANES;

  private BlockedProducts() {}

  /** Sets out[i] = vectors[i]'v over the entries [from, to), for each i below {@code count}. */
  static void multiply(double[][] vectors, int count, double[] v, int from, int to, double[] out) {
    int end = to - (to - from) % InnerProducts.LANES;
    int i = 0;
    for (; i < count - 1; i += WIDTH) {
      int last = Math.min(i + 2, count - 1);
      InnerProducts.FASTEST.sum(vectors[i], vectors[i + 1], vectors[last], v, from, end, out, i);
      for (int k = i; k <= last; k++) {
        int at = i + (k - i) * InnerProducts.LANES;
        for (int j = end; j < to; j++) {
          out[at] += vectors[k][j] * v[j];
        }
        out[k] = (out[at] + out[at + 1]) + (out[at + 2] + out[at + 3]);
      }
    }
    if (i < count) {
      out[i] = Vectors.dot(vectors[i], v, from, to);
    }
  }

  /**
   * Sets out = c base + Σ weights[i] vectors[i] over the entries [from, to). The sum is over i
   * below {@code count}, which must be positive.
   */
  static void combine(
      double c,
      double[] base,
      double[][] vectors,
      double[] weights,
      int count,
      double[] out,
      int from,
      int to) {
    for (int i = 0; i < count; i += WIDTH) {
      double factor = i == 0 ? c : 1;
      double[] sum = i == 0 ? base : out;
      // An incomplete last block is padded with its first vector, at a weight of zero.
      double[] u = vectors[i];
      double[] v = i + 1 < count ? vectors[i + 1] : u;
      double[] w = i + 2 < count ? vectors[i + 2] : u;
      double ofU = weights[i];
      double ofV = i + 1 < count ? weights[i + 1] : 0;
      double ofW = i + 2 < count ? weights[i + 2] : 0;
      // JDK 17 vectorises this sum as written, from left to right, but not if it is added in pairs.
      for (int j = from; j < to; j++) {
        out[j] = factor * sum[j] + ofU * u[j] + ofV * v[j] + ofW * w[j];
      }
    }
  }
}
