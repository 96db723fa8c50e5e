package io.optim.core.internal.journal;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Finds the lines of recorded calls by their kind and point. Each line is given out only once,
 * because a noisy function returns a different value each time it is called at the same point.
 *
 * <p>The index is a chained hash table in plain arrays, which takes 40 to 70 bytes a call. All
 * lines are added first, then the index is sealed, and only then can entries be taken.
 */
final class CallIndex {
  static final int NONE = -1;

  /**
   * The most lines with the same hash that are searched for a given call number. Threads finish
   * their calls out of order, but not by more than this.
   */
  private static final int MAX_REORDERING = 1024;

  /** The multiplier of the hash: 2⁶⁴ divided by the golden ratio, which mixes bits well. */
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private long[] hashes = {};
  private long[] calls = {};
  private long[] offsets = {};
  private int[] lengths = {};
  private int[] next = {};
  private int[] first = {NONE};
  private int size;

  void add(JournalEntry line, long offset, int length) {
    long hash = hash(line.kind(), line.x());
    if (size == hashes.length) {
      hashes = Arrays.copyOf(hashes, 2 * size + 1);
      calls = Arrays.copyOf(calls, hashes.length);
      offsets = Arrays.copyOf(offsets, hashes.length);
      lengths = Arrays.copyOf(lengths, hashes.length);
    }
    hashes[size] = hash;
    calls[size] = line.call();
    offsets[size] = offset;
    lengths[size++] = length;
  }

  /** Links the entries of each bucket, in the order of the file. */
  void seal() {
    next = new int[size];
    first = new int[size + 1];
    Arrays.fill(first, NONE);
    for (int entry = size - 1; entry >= 0; entry--) {
      int bucket = Math.floorMod(hashes[entry], first.length);
      next[entry] = first[bucket];
      first[bucket] = entry;
    }
  }

  /**
   * Removes and returns an entry of the given kind at x, or returns {@link #NONE}. It prefers the
   * entry with the given call number, and otherwise takes the earliest.
   */
  int take(String kind, double[] x, long call) {
    long hash = hash(kind, x);
    int own = take(hash, MAX_REORDERING, entry -> calls[entry] == call);
    return own != NONE ? own : take(hash, Integer.MAX_VALUE, any -> true);
  }

  private int take(long hash, int maxCandidates, IntPredicate wanted) {
    int bucket = Math.floorMod(hash, first.length);
    int seen = 0;
    for (int before = NONE, entry = first[bucket];
        entry != NONE && seen < maxCandidates;
        before = entry, entry = next[entry]) {
      if (hashes[entry] == hash) {
        if (wanted.test(entry)) {
          if (before == NONE) {
            first[bucket] = next[entry];
          } else {
            next[before] = next[entry];
          }
          return entry;
        }
        seen++;
      }
    }
    return NONE;
  }

  int size() {
    return size;
  }

  long offset(int entry) {
    return offsets[entry];
  }

  int length(int entry) {
    return lengths[entry];
  }

  private static long hash(String kind, double[] x) {
    long hash = kind.hashCode();
    for (double coordinate : x) {
      hash = (hash ^ Double.doubleToLongBits(coordinate)) * GOLDEN_GAMMA;
      hash = (hash ^ (hash >>> Integer.SIZE)) * GOLDEN_GAMMA;
      hash ^= hash >>> Integer.SIZE;
    }
    return hash;
  }
}
