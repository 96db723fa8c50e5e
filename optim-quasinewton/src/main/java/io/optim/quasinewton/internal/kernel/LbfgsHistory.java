package io.optim.quasinewton.internal.kernel;

import io.optim.core.Point;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The last pairs (s, y) of a limited-memory method, by age, and the BFGS matrix H that they make of
 * an H0. Products with H go by {@link TwoLoopRecursion}, unless the pairs can outnumber the
 * variables: their table of products would then be larger than they are, and full of cancellation.
 */
public final class LbfgsHistory {
  private static final double[] UNUSED = {};

  private final int n;
  private final Chunks chunks;

  /** A pair's arrays are made when it is first filled. */
  private final double[][] s;

  private final double[][] y;
  private final double[] sy;
  private final double[] alpha;

  /** s'y and y'y of the pair that was last added. */
  private final double[] newestProducts = new double[2];

  private final @Nullable TwoLoopRecursion recursion;
  private int limit;
  private int size;

  /** An empty history of vectors of length n, with room for so many pairs. */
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

  /** How many pairs it holds. */
  public int size() {
    return size;
  }

  /** Whether the next pair will take the place of the oldest. */
  public boolean isFull() {
    return size == limit;
  }

  /** Keeps so many pairs from now on, but no fewer than it holds, and no more than it can. */
  public void setLimit(int pairs) {
    limit = Math.max(size, Math.min(pairs, s.length));
  }

  /** Forgets every pair. */
  public void clear() {
    size = 0;
    if (recursion != null) {
      recursion.invalidateGradient();
    }
  }

  /** The step of an age, 0 being the newest. It is lent. */
  public double[] s(int age) {
    return s[age];
  }

  /** Its change in the gradient. It is lent. */
  public double[] y(int age) {
    return y[age];
  }

  /** Their product. */
  public double sy(int age) {
    return sy[age];
  }

  /** y'y of the newest pair, as it was added. */
  public double newestYy() {
    return newestProducts[1];
  }

  /** Adds the step between two points. */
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

  /** Takes the newest pair out again. One that made way for it does not return. */
  public void dropNewest() {
    rotateBackward(s, size);
    rotateBackward(y, size);
    System.arraycopy(sy, 1, sy, 0, --size);
    if (recursion != null) {
      recursion.dropNewest(size);
    }
  }

  /** y_0 ← c y_0. */
  public void scaleNewest(double c) {
    chunks.forEachBackwards((from, to) -> Vectors.scale(c, y[0], y[0], from, to));
    sy[0] *= c;
    if (recursion != null) {
      recursion.scaleNewest(c);
    }
  }

  /** s_0 ← s_0 − a s_1 and y_0 ← y_0 − b y_1, whose product is given. */
  public void subtractPrevious(double a, double b, double product) {
    chunks.addScaled(-a, s[1], s[0]);
    chunks.addScaled(-b, y[1], y[0]);
    sy[0] = product;
    if (recursion != null) {
      recursion.subtractPrevious(size, a, b);
    }
  }

  /** s_1'y_0. */
  public double previousTimesNewest() {
    return recursion == null ? chunks.dot(s[1], y[0]) : recursion.previousTimesNewest();
  }

  /** s_0'g at a point. */
  public double newestSlope(Point at) {
    return recursion != null && recursion.isCachedAt(at)
        ? recursion.stepsTimesGradient(size, at)[0]
        : chunks.dot(s[0], at.gradient());
  }

  /**
   * Writes d = −Hg for a point's gradient, or for what bounds leave of it. Returns g'd if that came
   * for nothing, and otherwise NaN.
   */
  public double searchDirection(Point at, double[] g, DiagonalOperator h0, double[] d) {
    if (recursion != null && size > 0 && g == at.gradient()) {
      return recursion.multiplyNegated(size, g, recursion.stepsTimesGradient(size, at), h0, d);
    }
    multiplyNegated(g, h0, d);
    return Double.NaN;
  }

  /** out = −Hv. */
  public void multiplyNegated(double[] v, DiagonalOperator h0, double[] out) {
    if (recursion != null && size > 0) {
      recursion.multiplyNegated(size, v, recursion.stepsTimes(size, v), h0, out);
    } else {
      plainTwoLoop(v, q -> chunks.forEach((from, to) -> h0.multiply(q, from, to)), out);
    }
  }

  /** out = −Hv by the two-loop recursion (Nocedal 1980); {@code h0} multiplies by any H0. */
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

  /** Moves the first rows one place on, and the last of them to the front. */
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
