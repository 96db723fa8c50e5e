package io.optim.quasinewton.internal;

import io.optim.core.internal.Chunks;
import io.optim.core.internal.Vectors;
import java.util.Arrays;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The long vectors s and y of L-BFGS. They are stored in blocks that fit the cache, and each pass
 * does all its work on a block before it moves to the next, so memory is read once a pass.
 */
public final class History {
  private static final int BLOCK = 2048;
  private static final int BLOCKS_A_CHUNK = Chunks.LENGTH / BLOCK;

  private final Chunks chunks;

  /** By block, then by slot; a slot's arrays are made when it is first filled. */
  private final double[][][] s;

  private final double[][][] y;
  private final Products[] partial;
  private final double[][] buffers;

  /** Writes the entries [first, first + count) of a new pair to the start of two arrays. */
  @FunctionalInterface
  public interface Source {
    /** Writes them. */
    void write(int first, int count, double[] s, double[] y);
  }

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

  /** Work on the block of {@code count} entries that begins at {@code first}. */
  @FunctionalInterface
  private interface BlockPass {
    void run(int block, int first, int count, double[] buffer, double[] sums);
  }

  /** An empty history of vectors of length n. */
  public History(int n, int memory, @Nullable Executor executor) {
    chunks = new Chunks(n, executor);
    s = new double[(n - 1) / BLOCK + 1][memory][0];
    y = new double[s.length][memory][0];
    partial = new Products[chunks.count()];
    Arrays.setAll(partial, chunk -> new Products(memory));
    buffers = new double[chunks.count()][Math.min(n, BLOCK)];
  }

  /**
   * Fills a slot and, in the same pass, multiplies the first {@code size} slots with v, if given.
   */
  public void store(int slot, int size, Source source, double @Nullable [] v, Products out) {
    sum(
        out,
        (block, first, count, buffer, sums) -> {
          if (s[block][slot].length == 0) {
            s[block][slot] = new double[count];
            y[block][slot] = new double[count];
          }
          source.write(first, count, s[block][slot], y[block][slot]);
          sums[0] += Vectors.dot(s[block][slot], y[block][slot]);
          sums[1] += Vectors.dot(y[block][slot], y[block][slot]);
          if (v != null) {
            System.arraycopy(v, first, buffer, 0, count);
            sums[2] += Vectors.dot(buffer, buffer, 0, count);
            multiplyBlock(block, size, buffer, sums);
          }
        });
  }

  /** Multiplies the first {@code size} slots with v. */
  public void multiply(int size, double[] v, Products out) {
    sum(
        out,
        (block, first, count, buffer, sums) -> {
          System.arraycopy(v, first, buffer, 0, count);
          multiplyBlock(block, size, buffer, sums);
        });
  }

  /** Multiplies the first {@code size} slots with the y of one of them. */
  public void multiplyByY(int size, int slot, Products out) {
    sum(
        out,
        (block, first, count, buffer, sums) -> multiplyBlock(block, size, y[block][slot], sums));
  }

  /** d = c g + Σ (a_i s_i + b_i y_i) over the first {@code size} slots. */
  public void combine(int size, double c, double[] g, double[] a, double[] b, double[] d) {
    forEachBlock(
        (block, first, count, buffer, sums) -> {
          System.arraycopy(g, first, buffer, 0, count);
          Vectors.scale(c, buffer, buffer);
          for (int i = 0; i < size; i++) {
            addPair(a[i], s[block][i], b[i], y[block][i], buffer);
          }
          System.arraycopy(buffer, 0, d, first, count);
        });
  }

  private static void addPair(double a, double[] u, double b, double[] v, double[] out) {
    for (int j = 0; j < u.length; j++) {
      out[j] += a * u[j] + b * v[j];
    }
  }

  /** Four sums to a loop hide the latency of addition, and share the loads of v. */
  private void multiplyBlock(int block, int size, double[] v, double[] sums) {
    int i = 0;
    for (; i + 2 <= size; i += 2) {
      fourDots(s[block][i], y[block][i], s[block][i + 1], y[block][i + 1], v, sums, 3 + 2 * i);
    }
    if (i < size) {
      sums[3 + 2 * i] += Vectors.dot(s[block][i], v);
      sums[4 + 2 * i] += Vectors.dot(y[block][i], v);
    }
  }

  private static void fourDots(
      double[] a, double[] b, double[] c, double[] d, double[] v, double[] sums, int at) {
    double av = 0;
    double bv = 0;
    double cv = 0;
    double dv = 0;
    for (int j = 0; j < a.length; j++) {
      av += a[j] * v[j];
      bv += b[j] * v[j];
      cv += c[j] * v[j];
      dv += d[j] * v[j];
    }
    sums[at] += av;
    sums[at + 1] += bv;
    sums[at + 2] += cv;
    sums[at + 3] += dv;
  }

  private void sum(Products out, BlockPass pass) {
    for (Products products : partial) {
      Arrays.fill(products.sums, 0);
    }
    forEachBlock(pass);
    Arrays.fill(out.sums, 0);
    for (Products products : partial) {
      Vectors.addScaled(out.sums, 1, products.sums, out.sums);
    }
  }

  private void forEachBlock(BlockPass pass) {
    chunks.forEach(
        (chunk, from, to) -> {
          int block = chunk * BLOCKS_A_CHUNK;
          for (int first = from; first < to; first += BLOCK) {
            pass.run(
                block++, first, Math.min(BLOCK, to - first), buffers[chunk], partial[chunk].sums);
          }
        });
  }
}
