package io.optim.quasinewton.internal.kernel;

import io.optim.core.Point;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The long vectors s and y of L-BFGS. Memory traffic rules here, so each pass does all its work on
 * a chunk while that is in the cache, and takes four vectors to a loop.
 */
public final class History {
  private final int n;
  private final Chunks chunks;

  /** By slot; a slot's arrays are made when it is first filled. */
  private final double[][] s;

  private final double[][] y;
  private final Products[] partial;

  /** The inner products of a vector v with every s and y. */
  public static final class Products {
    private final double[] sums;

    /** Room for a history of this length. */
    public Products(int memory) {
      sums = new double[2 * memory + 3];
    }

    /** s'v for a slot. */
    public double s(int slot) {
      return sums[3 + 2 * slot];
    }

    /** y'v for a slot. */
    public double y(int slot) {
      return sums[4 + 2 * slot];
    }

    /** s'y of the pair just stored. */
    public double newestSy() {
      return sums[0];
    }

    /** y'y of the pair just stored. */
    public double newestYy() {
      return sums[1];
    }

    /** v'v, after a pair was stored. */
    public double vectorSquared() {
      return sums[2];
    }

    /** Takes over another's figures. */
    public void copy(Products other) {
      System.arraycopy(other.sums, 0, sums, 0, sums.length);
    }
  }

  /** An empty history of vectors of length n. */
  public History(int n, int memory, @Nullable Executor executor) {
    this.n = n;
    chunks = new Chunks(n, executor);
    s = new double[memory][0];
    y = new double[memory][0];
    partial = new Products[chunks.count()];
    Arrays.setAll(partial, chunk -> new Products(memory));
  }

  /**
   * Fills a slot with the step between two points, and in the same pass multiplies the first {@code
   * size} slots with the new gradient.
   */
  public void store(int slot, Point previous, Point next, int size, Products out) {
    double[] v = next.gradient();
    allocate(slot);
    sum(
        out,
        (chunk, from, to) -> {
          writePair(slot, previous, next, from, to, partial[chunk].sums);
          multiply(size, v, from, to, partial[chunk].sums);
        });
  }

  /** Fills a slot with a copy of a pair, and gives only its s'y and y'y. */
  public void store(int slot, double[] givenS, double[] givenY, Products out) {
    allocate(slot);
    sum(
        out,
        (chunk, from, to) -> {
          double sy = 0;
          double yy = 0;
          for (int j = from; j < to; j++) {
            sy += givenS[j] * givenY[j];
            yy += givenY[j] * givenY[j];
          }
          System.arraycopy(givenS, from, s[slot], from, to - from);
          System.arraycopy(givenY, from, y[slot], from, to - from);
          partial[chunk].sums[0] = sy;
          partial[chunk].sums[1] = yy;
        });
  }

  private void allocate(int slot) {
    if (s[slot].length == 0) {
      s[slot] = new double[n];
      y[slot] = new double[n];
    }
  }

  /** Multiplies the first {@code size} slots with the y of one of them. */
  public void multiplyByY(int size, int slot, Products out) {
    multiply(size, y[slot], out);
  }

  /** Multiplies the first {@code size} slots with v. */
  public void multiply(int size, double[] v, Products out) {
    sum(out, (chunk, from, to) -> multiply(size, v, from, to, partial[chunk].sums));
  }

  private void multiply(int size, double[] v, int from, int to, double[] sums) {
    for (int i = 0; i < size; i += 2) {
      // An odd slot out is paired with itself.
      int k = Math.min(i + 1, size - 1);
      fourDots(i, k, v, from, to, sums);
    }
  }

  /**
   * d = c g + Σ (a_i s_i + b_i y_i) over the first {@code size} slots. It runs backwards, to begin
   * with what the pass before it left in the cache.
   */
  public void combine(int size, double c, double[] g, double[] a, double[] b, double[] d) {
    chunks.forEachBackwards(
        (chunk, from, to) -> {
          double[] s0 = s[0];
          double[] y0 = y[0];
          double a0 = a[0];
          double b0 = b[0];
          for (int j = from; j < to; j++) {
            d[j] = c * g[j] + (a0 * s0[j] + b0 * y0[j]);
          }
          for (int i = 1; i < size; i += 2) {
            int k = Math.min(i + 1, size - 1);
            addFour(i, a[i], b[i], k, k == i ? 0 : a[k], k == i ? 0 : b[k], d, from, to);
          }
        });
  }

  private void addFour(
      int i, double ai, double bi, int k, double ak, double bk, double[] d, int from, int to) {
    double[] si = s[i];
    double[] yi = y[i];
    double[] sk = s[k];
    double[] yk = y[k];
    for (int j = from; j < to; j++) {
      d[j] += (ai * si[j] + bi * yi[j]) + (ak * sk[j] + bk * yk[j]);
    }
  }

  /** Four sums to a loop hide the latency of addition, and share the loads of v. */
  private void fourDots(int i, int k, double[] v, int from, int to, double[] sums) {
    double[] si = s[i];
    double[] yi = y[i];
    double[] sk = s[k];
    double[] yk = y[k];
    double siv = 0;
    double yiv = 0;
    double skv = 0;
    double ykv = 0;
    for (int j = from; j < to; j++) {
      siv += si[j] * v[j];
      yiv += yi[j] * v[j];
      skv += sk[j] * v[j];
      ykv += yk[j] * v[j];
    }
    sums[3 + 2 * i] = siv;
    sums[4 + 2 * i] = yiv;
    sums[3 + 2 * k] = skv;
    sums[4 + 2 * k] = ykv;
  }

  private void writePair(int slot, Point previous, Point next, int from, int to, double[] sums) {
    double[] x = previous.x();
    double[] xNext = next.x();
    double[] g = previous.gradient();
    double[] gNext = next.gradient();
    double[] sOut = s[slot];
    double[] yOut = y[slot];
    double sy = 0;
    double yy = 0;
    double gg = 0;
    for (int j = from; j < to; j++) {
      double sj = xNext[j] - x[j];
      double yj = gNext[j] - g[j];
      gg += gNext[j] * gNext[j];
      sy += sj * yj;
      yy += yj * yj;
      sOut[j] = sj;
      yOut[j] = yj;
    }
    sums[0] = sy;
    sums[1] = yy;
    sums[2] = gg;
  }

  private void sum(Products out, Chunks.Pass pass) {
    chunks.forEach(pass);
    Arrays.fill(out.sums, 0);
    for (Products products : partial) {
      Vectors.addScaled(out.sums, 1, products.sums, out.sums);
    }
  }
}
