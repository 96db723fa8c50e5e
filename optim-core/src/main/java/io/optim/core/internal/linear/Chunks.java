package io.optim.core.internal.linear;

import io.optim.core.internal.Sharing;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Splits a pass over long vectors into fixed chunks, which an executor may share. The boundaries
 * depend on n alone and sums are added in chunk order, so the bits do not depend on the threads.
 */
public final class Chunks {
  /** Entries in a chunk: a few vectors' worth stay in the cache. */
  public static final int LENGTH = 1 << 15;

  /** Below this, waking a thread costs more than it saves. */
  private static final int LEAST_SHARED = 4;

  private final int n;
  private final double[] partialSums;
  private final @Nullable Executor executor;

  /** Work on the entries [from, to), which make up the given chunk. */
  @FunctionalInterface
  public interface Pass {
    /** Does the work. */
    void run(int chunk, int from, int to);
  }

  /** Chunks for vectors of length n; with no executor the caller does all the work. */
  public Chunks(int n, @Nullable Executor executor) {
    this.n = n;
    this.partialSums = new double[(n - 1) / LENGTH + 1];
    this.executor = partialSums.length >= LEAST_SHARED ? executor : null;
  }

  /** How many chunks there are. */
  public int count() {
    return partialSums.length;
  }

  /** Runs the pass on every chunk and returns when all are done. */
  public void forEach(Pass pass) {
    if (executor == null) {
      for (int chunk = 0; chunk < count(); chunk++) {
        run(pass, chunk);
      }
    } else {
      int helpers = Math.min(count(), Runtime.getRuntime().availableProcessors()) - 1;
      Sharing.run(executor, helpers, count(), chunk -> run(pass, chunk));
    }
  }

  /** The same, beginning with the last chunk. */
  public void forEachBackwards(Pass pass) {
    forEach((chunk, from, to) -> run(pass, count() - 1 - chunk));
  }

  /** a'b. */
  public double dot(double[] a, double[] b) {
    if (count() == 1) {
      return Vectors.dot(a, b);
    }
    forEach((chunk, from, to) -> partialSums[chunk] = Vectors.dot(a, b, from, to));
    double sum = 0;
    for (double partial : partialSums) {
      sum += partial;
    }
    return sum;
  }

  /** v += c a. */
  public void addScaled(double c, double[] a, double[] v) {
    if (count() == 1) {
      Vectors.addScaled(v, c, a, v);
      return;
    }
    forEach(
        (chunk, from, to) -> {
          for (int i = from; i < to; i++) {
            v[i] += c * a[i];
          }
        });
  }

  private void run(Pass pass, int chunk) {
    int from = chunk * LENGTH;
    pass.run(chunk, from, from + Math.min(LENGTH, n - from));
  }
}
