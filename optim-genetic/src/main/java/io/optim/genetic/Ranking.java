package io.optim.genetic;

import java.util.Arrays;

/**
 * Orders members by value. The JDK can sort indices only by boxing them, which costs more than a
 * cheap function.
 */
final class Ranking {
  private Ranking() {}

  /**
   * The indices from the lowest value to the highest; ties keep their order. A bottom-up merge
   * sort.
   */
  static int[] order(double[] values) {
    int n = values.length;
    int[] from = new int[n];
    int[] to = new int[n];
    Arrays.setAll(from, i -> i);
    for (int width = 1; width < n; width *= 2) {
      for (int start = 0; start < n; start += 2 * width) {
        merge(values, from, to, start, Math.min(start + width, n), Math.min(start + 2 * width, n));
      }
      int[] merged = to;
      to = from;
      from = merged;
    }
    return from;
  }

  private static void merge(double[] values, int[] from, int[] to, int start, int middle, int end) {
    int left = start;
    int right = middle;
    int k = start;
    while (left < middle && right < end) {
      // Arithmetic in place of a branch, which would be mispredicted half the time.
      int takeRight = values[from[right]] < values[from[left]] ? 1 : 0;
      to[k++] = from[left + takeRight * (right - left)];
      right += takeRight;
      left += 1 - takeRight;
    }
    while (left < middle) {
      to[k++] = from[left++];
    }
    while (right < end) {
      to[k++] = from[right++];
    }
  }
}
