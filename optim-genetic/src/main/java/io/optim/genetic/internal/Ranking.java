package io.optim.genetic.internal;

import java.util.Arrays;

/**
 * Sorts the indices of an array by its values. The JDK can do that only by boxing the indices,
 * which costs more than evaluating a cheap function.
 */
public final class Ranking {
  private Ranking() {}

  /**
   * Returns the indices from the lowest value to the highest, with ties in their original order.
   * Each index is packed into the last bits of its value, so that plain longs can be sorted. An
   * insertion pass then orders the values that differ only in those bits.
   */
  public static int[] order(double[] values) {
    long indexBits = Long.highestOneBit(values.length) * 2 - 1;
    long[] keys = new long[values.length];
    int sorted = 0;
    for (int i = 0; i < keys.length; i++) {
      long bits = Double.doubleToRawLongBits(values[i] + 0.0);
      keys[i] = ((bits ^ (bits >> 63 >>> 1)) & ~indexBits) | i;
      sorted += sorted == i && (i == 0 || keys[i - 1] < keys[i]) ? 1 : 0;
    }
    // The parents come first and are often sorted already, so only the rest is sorted and merged.
    Arrays.sort(keys, sorted, keys.length);
    int[] order = new int[keys.length];
    for (int k = 0, left = 0, right = sorted; k < order.length; k++) {
      boolean takeLeft = right == keys.length || (left < sorted && keys[left] < keys[right]);
      int index = (int) (keys[takeLeft ? left++ : right++] & indexBits);
      int place = k;
      for (; place > 0 && values[order[place - 1]] > values[index]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = index;
    }
    return order;
  }
}
