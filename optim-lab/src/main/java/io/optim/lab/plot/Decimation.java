package io.optim.lab.plot;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Min-max decimation, which reduces a long series to the points that a picture can show. The series
 * is split into buckets of consecutive points, and the extremes of each bucket are kept. XChart's
 * time would otherwise grow with the square of the number of evenly spaced points.
 */
final class Decimation {
  /** The number of full-sized buckets in a series, about one for each pixel across. */
  private static final int BUCKETS = 1000;

  /** A bucket keeps up to five points: its first, and those with the least and greatest x and y. */
  private static final int KEPT_PER_BUCKET = 5;

  /** A bucket grows by one point for every so many before it, so the first points are all kept. */
  private static final int GROWTH_DIVISOR = 100;

  private Decimation() {}

  /**
   * Returns the indices of the points to draw, in order. The buckets grow geometrically at first,
   * since the early iterations are the long steps of a path and the wide part of a logarithmic
   * axis.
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
