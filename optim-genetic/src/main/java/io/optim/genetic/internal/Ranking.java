package io.optim.genetic.internal;

import java.util.Arrays;

/**
 * Orders members by value. The JDK can sort indices only by boxing them, which costs more than a
 * cheap function.
 */
public final class Ranking {
  private Ranking() {}

  /**
   * The indices from the lowest value to the highest; ties keep their order. Each index is packed
   * into the last bits of its value, so that longs can be sorted; an insertion pass then settles
   * the values that differ in those bits alone.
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
    // Parents come first and are often in order already, so only the rest is sorted, then merged
    // in.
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
