package io.optim.quasinewton.internal.kernel;

import io.optim.core.internal.linear.Vectors;

/** Loops over one chunk of many vectors, three vectors at a time. */
final class BlockedProducts {
  private static final int WIDTH = 3;

  /** The room that {@link #multiply} needs beyond its results, for running sums. */
  static final int SCRATCH = WIDTH * InnerProducts.LANES;

  private BlockedProducts() {}

  /** out[i] = rows[i]'v over [from, to), for i below {@code count}. */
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

  /** out = c base + Σ weights[i] rows[i] over [from, to), for i below a positive {@code count}. */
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
      // A short last block is filled up with its first row, at a weight of zero.
      double[] u = vectors[i];
      double[] v = i + 1 < count ? vectors[i + 1] : u;
      double[] w = i + 2 < count ? vectors[i + 2] : u;
      double ofU = weights[i];
      double ofV = i + 1 < count ? weights[i + 1] : 0;
      double ofW = i + 2 < count ? weights[i + 2] : 0;
      // JDK 17 vectorises this sum from left to right, but not in pairs.
      for (int j = from; j < to; j++) {
        out[j] = factor * sum[j] + ofU * u[j] + ofV * v[j] + ofW * w[j];
      }
    }
  }
}
