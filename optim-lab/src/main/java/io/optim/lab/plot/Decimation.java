package io.optim.lab.plot;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the points of a long series that a picture can show. XChart's time grows with the square
 * of their number where they are evenly spaced.
 */
final class Decimation {
  /** About one run of points for each pixel across. */
  private static final int BUCKETS = 1000;

  /** Of each run: its first point, and its extremes in x and in y. */
  private static final int KEPT_PER_BUCKET = 5;

  /** A run is at most one in so many of the points before it, so the first are all kept. */
  private static final int GROWTH_DIVISOR = 100;

  private Decimation() {}

  /**
   * The indexes to draw. The runs grow geometrically at first, since the early iterations are the
   * long steps of a path and the wide part of a logarithmic axis.
   */
  static int[] of(double[] x, double[] y) {
    int n = x.length;
    if (n <= BUCKETS * KEPT_PER_BUCKET) {
      return IntStream.range(0, n).toArray();
    }
    BitSet kept = new BitSet();
    for (int from = 0; from < n; ) {
      int to = Math.min(n, from + 1 + Math.min(n / BUCKETS, from / GROWTH_DIVISOR));
      kept.set(from);
      for (double[] values : List.of(x, y)) {
        int low = from;
        int high = from;
        for (int i = from; i < to; i++) {
          low = values[i] < values[low] ? i : low;
          high = values[i] > values[high] ? i : high;
        }
        kept.set(low);
        kept.set(high);
      }
      from = to;
    }
    kept.set(n - 1);
    return kept.stream().toArray();
  }
}
