package io.optim.quasinewton.internal.kernel;

import io.optim.core.Point;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The most recent pairs (s, y) of a limited-memory method, and the BFGS approximation H of the
 * inverse Hessian that they define together with an initial matrix H0. Pairs are indexed by age, so
 * s_0 and y_0 are the newest.
 *
 * <p>Products with H normally use {@link TwoLoopRecursion}, which caches the products s_i'y_j. If
 * the pairs can be as many as the variables, that table would be larger than the pairs and would
 * suffer from cancellation, so {@link #plainTwoLoop} is used instead.
 */
public final class LbfgsHistory {
  private static final double[] UNUSED = {};

  private final int n;
  private final Chunks chunks;

  /** The steps by age. The arrays of a pair are allocated when they are first filled. */
  private final double[][] s;

  private final double[][] y;
  private final double[] sy;
  private final double[] alpha;

  /** The products s'y and y'y of the last pair, at the time when it was added. */
  private final double[] newestProducts = new double[2];

  private final @Nullable TwoLoopRecursion recursion;
  private int limit;
  private int size;

  /** Creates an empty history that can hold {@code capacity} pairs of vectors of length n. */
  public LbfgsHistory(int n, int capacity, Chunks chunks) {
    this.n = n;
    this.chunks = chunks;
    s = new double[capacity][];
    y = new double[capacity][];
    Arrays.fill(s, UNUSED);
    Arrays.fill(y, UNUSED);
    sy = new double[capacity];
    alpha = new double[capacity];
    recursion = n > capacity ? new TwoLoopRecursion(chunks, s, y, sy) : null;
    limit = capacity;
  }

  /** Returns the number of pairs that are stored. */
  public int size() {
    return size;
  }

  /** Returns whether the next pair will replace the oldest. */
  public boolean isFull() {
    return size == limit;
  }

  /**
   * Sets the number of pairs to keep from now on, clamped between the current size and the
   * capacity.
   */
  public void setLimit(int pairs) {
    limit = Math.max(size, Math.min(pairs, s.length));
  }

  /** Discards every pair. */
  public void clear() {
    size = 0;
    if (recursion != null) {
      recursion.invalidateGradient();
    }
  }

  /** Returns the step s of the given age. The array is not a copy. */
  public double[] s(int age) {
    return s[age];
  }

  /** Returns the change y in the gradient of the given age. The array is not a copy. */
  public double[] y(int age) {
    return y[age];
  }

  /** Returns the product s'y of the pair of the given age. */
  public double sy(int age) {
    return sy[age];
  }

  /** Returns y'y of the newest pair, at the time when it was added. */
  public double newestYy() {
    return newestProducts[1];
  }

  /** Adds the pair s = x+ − x and y = g+ − g of the step between two points. */
  public void add(Point from, Point to) {
    double[] g = from.gradient();
    double[] gNext = to.gradient();
    add(
        (begin, end) -> {
          Vectors.addScaled(to.x(), -1, from.x(), s[0], begin, end);
          Vectors.addScaled(gNext, -1, g, y[0], begin, end);
        });
    if (recursion != null) {
      recursion.addNewest(size, from, to);
    }
  }

  /** Adds a copy of a pair. */
  public void add(double[] step, double[] change) {
    add(
        (from, to) -> {
          System.arraycopy(step, from, s[0], from, to - from);
          System.arraycopy(change, from, y[0], from, to - from);
        });
    if (recursion != null) {
      recursion.addNewest(size);
    }
  }

  private void add(Chunks.Pass write) {
    size = Math.min(size + 1, limit);
    rotateForward(s, size);
    rotateForward(y, size);
    System.arraycopy(sy, 0, sy, 1, size - 1);
    if (s[0] == UNUSED) {
      s[0] = new double[n];
      y[0] = new double[n];
    }
    chunks.sums(
        (from, to, sums) -> {
          write.run(from, to);
          sums[0] = Vectors.dot(s[0], y[0], from, to);
          sums[1] = Vectors.dot(y[0], y[0], from, to);
        },
        newestProducts);
    sy[0] = newestProducts[0];
  }

  /** Removes the newest pair. If that pair replaced the oldest, the oldest is not restored. */
  public void dropNewest() {
    rotateBackward(s, size);
    rotateBackward(y, size);
    System.arraycopy(sy, 1, sy, 0, --size);
    if (recursion != null) {
      recursion.dropNewest(size);
    }
  }

  /** Multiplies the newest y by c. */
  public void scaleNewest(double c) {
    chunks.forEachBackwards((from, to) -> Vectors.scale(c, y[0], y[0], from, to));
    sy[0] *= c;
    if (recursion != null) {
      recursion.scaleNewest(c);
    }
  }

  /**
   * Replaces s_0 by s_0 − a s_1 and y_0 by y_0 − b y_1. The caller supplies the product s_0'y_0 of
   * the new vectors.
   */
  public void subtractPrevious(double a, double b, double product) {
    chunks.addScaled(-a, s[1], s[0]);
    chunks.addScaled(-b, y[1], y[0]);
    sy[0] = product;
    if (recursion != null) {
      recursion.subtractPrevious(size, a, b);
    }
  }

  /** Returns s_1'y_0, the product of the previous step with the newest change in the gradient. */
  public double previousTimesNewest() {
    return recursion == null ? chunks.dot(s[1], y[0]) : recursion.previousTimesNewest();
  }

  /** Returns s_0'g, the product of the newest step with the gradient at a point. */
  public double newestSlope(Point at) {
    return recursion != null && recursion.isCachedAt(at)
        ? recursion.stepsTimesGradient(size, at)[0]
        : chunks.dot(s[0], at.gradient());
  }

  /**
   * Writes d = −Hg, where g is the point's gradient or its part in the free variables. Returns the
   * slope g'd if the recursion gave it at no extra cost, and otherwise NaN.
   */
  public double searchDirection(Point at, double[] g, DiagonalOperator h0, double[] d) {
    if (recursion != null && size > 0 && g == at.gradient()) {
      return recursion.multiplyNegated(size, g, recursion.stepsTimesGradient(size, at), h0, d);
    }
    multiplyNegated(g, h0, d);
    return Double.NaN;
  }

  /** Sets out = −Hv for a diagonal H0. */
  public void multiplyNegated(double[] v, DiagonalOperator h0, double[] out) {
    if (recursion != null && size > 0) {
      recursion.multiplyNegated(size, v, recursion.stepsTimes(size, v), h0, out);
    } else {
      plainTwoLoop(v, q -> chunks.forEach((from, to) -> h0.multiply(q, from, to)), out);
    }
  }

  /**
   * Sets out = −Hv by the two-loop recursion as Nocedal (1980) gives it. The operator {@code h0}
   * multiplies its argument in place by H0, which need not be diagonal.
   */
  public void plainTwoLoop(double[] v, Consumer<double[]> h0, double[] out) {
    Vectors.scale(-1, v, out);
    for (int i = 0; i < size; i++) {
      alpha[i] = chunks.dot(s[i], out) / sy[i];
      chunks.addScaled(-alpha[i], y[i], out);
    }
    h0.accept(out);
    for (int i = size - 1; i >= 0; i--) {
      chunks.addScaled(alpha[i] - chunks.dot(y[i], out) / sy[i], s[i], out);
    }
  }

  /**
   * Rotates the first {@code count} vectors by one place, so that the last of them comes to the
   * front.
   */
  static void rotateForward(double[][] vectors, int count) {
    double[] oldest = vectors[count - 1];
    System.arraycopy(vectors, 0, vectors, 1, count - 1);
    vectors[0] = oldest;
  }

  /** Undoes {@link #rotateForward}. */
  static void rotateBackward(double[][] vectors, int count) {
    double[] newest = vectors[0];
    System.arraycopy(vectors, 1, vectors, 0, count - 1);
    vectors[count - 1] = newest;
  }
}
