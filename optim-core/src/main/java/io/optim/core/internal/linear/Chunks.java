package io.optim.core.internal.linear;

import io.optim.core.internal.ParallelLoop;
import java.util.Arrays;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Splits a loop over long vectors into chunks, which the threads of an executor may share. The
 * boundaries depend only on n, and sums are added in the order of the chunks, so the result is the
 * same to the last bit with any number of threads.
 */
public final class Chunks {
  /**
   * The number of entries in a chunk. The chunks of a dozen vectors fit in a cache of one megabyte.
   */
  private static final int LENGTH = 1 << 13;

  /**
   * The fewest chunks that are run in parallel. With fewer, waking a thread costs more than it
   * saves.
   */
  private static final int MIN_PARALLEL_CHUNKS = 16;

  private final int n;
  private final int count;
  private final @Nullable Executor executor;
  private double[][] partial = {};

  /** An operation on one chunk. */
  @FunctionalInterface
  public interface Pass {
    /** Processes the entries [from, to). */
    void run(int from, int to);
  }

  /** An operation that computes one number from a chunk. */
  @FunctionalInterface
  public interface Measure {
    /** Returns the number for the entries [from, to). */
    double of(int from, int to);
  }

  /** An operation that computes several numbers from a chunk. */
  @FunctionalInterface
  public interface Measures {
    /** Writes the numbers for the entries [from, to). */
    void write(int from, int to, double[] out);
  }

  /**
   * Creates the chunks for vectors of length n. Without an executor, the calling thread does all
   * the work.
   */
  public Chunks(int n, @Nullable Executor executor) {
    this.n = n;
    count = (n - 1) / LENGTH + 1;
    this.executor = count >= MIN_PARALLEL_CHUNKS ? executor : null;
  }

  /** Runs the pass on every chunk and returns when all are done. */
  public void forEach(Pass pass) {
    if (executor == null) {
      for (int chunk = 0; chunk < count; chunk++) {
        run(pass, chunk);
      }
    } else {
      int helpers = Math.min(count, Runtime.getRuntime().availableProcessors()) - 1;
      ParallelLoop.run(executor, helpers, count, chunk -> run(pass, chunk));
    }
  }

  /**
   * Runs the pass on every chunk, beginning with the last, which the previous pass has left in the
   * cache.
   */
  public void forEachBackwards(Pass pass) {
    forEach((from, to) -> run(pass, count - 1 - from / LENGTH));
  }

  /** Returns the sum of a measure over the chunks. */
  public double sum(Measure measure) {
    if (count == 1) {
      return measure.of(0, n);
    }
    double sum = 0;
    for (double[] chunkResult :
        measureEachChunk(1, (from, to, out) -> out[0] = measure.of(from, to))) {
      sum += chunkResult[0];
    }
    return sum;
  }

  /** Returns the maximum of a measure over the chunks. */
  public double max(Measure measure) {
    if (count == 1) {
      return measure.of(0, n);
    }
    double max = Double.NEGATIVE_INFINITY;
    for (double[] chunkResult :
        measureEachChunk(1, (from, to, out) -> out[0] = measure.of(from, to))) {
      max = Math.max(max, chunkResult[0]);
    }
    return max;
  }

  /** Fills {@code totals} with the sum of each measure over the chunks. */
  public void sums(Measures measures, double[] totals) {
    if (count == 1) {
      measures.write(0, n, totals);
      return;
    }
    Arrays.fill(totals, 0);
    for (double[] chunkResult : measureEachChunk(totals.length, measures)) {
      Vectors.addScaled(totals, 1, chunkResult, totals);
    }
  }

  /** Returns a'b. */
  public double dot(double[] a, double[] b) {
    return count == 1 ? Vectors.dot(a, b) : sum((from, to) -> Vectors.dot(a, b, from, to));
  }

  /** Adds c a to v. */
  public void addScaled(double c, double[] a, double[] v) {
    if (count == 1) {
      Vectors.addScaled(v, c, a, v);
    } else {
      forEach((from, to) -> Vectors.addScaled(v, c, a, v, from, to));
    }
  }

  private double[][] measureEachChunk(int width, Measures measures) {
    if (partial.length == 0 || partial[0].length < width) {
      partial = new double[count][width];
    }
    forEach((from, to) -> measures.write(from, to, partial[from / LENGTH]));
    return partial;
  }

  private void run(Pass pass, int chunk) {
    int from = chunk * LENGTH;
    pass.run(from, from + Math.min(LENGTH, n - from));
  }
}
