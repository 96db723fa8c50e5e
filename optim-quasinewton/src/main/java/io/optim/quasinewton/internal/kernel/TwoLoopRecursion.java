package io.optim.quasinewton.internal.kernel;

import io.optim.core.Point;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The L-BFGS two-loop recursion, rearranged to read 3m vectors from memory instead of the 4m of
 * {@link LbfgsHistory#plainTwoLoop}. Pairs are indexed by age, and S and Y are the matrices whose
 * columns are the steps and the changes in the gradient.
 *
 * <p>Apart from products with g and r, both loops need only the products s_i'y_j of older steps
 * with newer changes, and those are cached. A direction then takes three passes over the pairs:
 *
 * <ol>
 *   <li>The first computes S'g. It also gives the products to cache, as S'y = S'g+ − S'g.
 *   <li>The second computes r = H0 (−g − Yα) and Y'r together.
 *   <li>The third computes d = r + Sw.
 * </ol>
 */
final class TwoLoopRecursion {
  /**
   * A sum of known products replaces a pass over the vectors only if it is at least this fraction
   * of the size of its terms. The sum then keeps 12 digits.
   */
  private static final double CANCELLATION_LIMIT = 1e-4;

  private final Chunks chunks;
  private final double[][] s;
  private final double[][] y;
  private final double[] sy;

  /**
   * The products cross[i][k] = s_{i+k}'y_i for k ≥ 1. Since k is a difference of ages, a row need
   * not change as its pair grows older.
   */
  private final double[][] cross;

  /** The vectors that the second pass multiplies by r: the changes y, followed by g. */
  private final double[][] changesAndGradient;

  private final double[] weights;
  private final double[] changesTimesR;
  private double[] stepsTimesOther;
  private double[] stepsTimesGradient;

  /**
   * The gradient g for which {@code stepsTimesGradient} holds S'g. Points reuse their arrays, so
   * the value of f is cached too, to tell whether the array still belongs to the same point.
   */
  private double @Nullable [] cachedGradient;

  private double cachedValue;

  /** Creates the recursion over arrays of pairs that the caller owns and keeps in order of age. */
  TwoLoopRecursion(Chunks chunks, double[][] s, double[][] y, double[] sy) {
    this.chunks = chunks;
    this.s = s;
    this.y = y;
    this.sy = sy;
    cross = new double[s.length][0];
    changesAndGradient = new double[s.length + 1][0];
    weights = new double[s.length];
    int length = s.length + BlockedProducts.SCRATCH;
    changesTimesR = new double[length];
    stepsTimesOther = new double[length];
    stepsTimesGradient = new double[length];
  }

  /** Caches the products for a pair that has just been added, and has made {@code size} pairs. */
  void addNewest(int size) {
    invalidateGradient();
    fillRow(size, newRow(size));
  }

  /**
   * Caches the products for a new pair that is the whole step between two points. If S'g is known
   * at the first point, S'y follows as a difference without a further pass.
   */
  void addNewest(int size, Point from, Point to) {
    boolean cached = size == 1 || isCachedAt(from);
    double[] before = stepsTimesGradient;
    stepsTimesGradient = stepsTimesOther;
    stepsTimesOther = before;
    cacheGradient(size, to);
    double[] row = newRow(size);
    // Errors in these products enter every later direction, so the difference may lose only half as
    // many digits as a slope may.
    if (cached && sy[0] > Math.sqrt(CANCELLATION_LIMIT) * Math.abs(stepsTimesGradient[0])) {
      for (int age = 1; age < size; age++) {
        row[age] = stepsTimesGradient[age] - before[age - 1];
      }
    } else {
      fillRow(size, row);
    }
  }

  /** Computes the products of every step with the newest y, by a pass over the steps. */
  private void fillRow(int size, double[] row) {
    System.arraycopy(stepsTimes(size, y[0]), 0, row, 0, size);
  }

  private double[] newRow(int size) {
    LbfgsHistory.rotateForward(cross, size);
    cross[0] = cross[0].length == 0 ? new double[s.length] : cross[0];
    return cross[0];
  }

  /** Updates the cache after {@link LbfgsHistory#dropNewest}, which has left {@code size} pairs. */
  void dropNewest(int size) {
    invalidateGradient();
    LbfgsHistory.rotateBackward(cross, size + 1);
  }

  /** Updates the cache after y_0 has been multiplied by c. */
  void scaleNewest(double c) {
    Vectors.scale(c, cross[0], cross[0]);
  }

  /** Updates the cache after s_0 has become s_0 − a s_1, and y_0 has become y_0 − b y_1. */
  void subtractPrevious(int size, double a, double b) {
    stepsTimesGradient[0] -= a * stepsTimesGradient[1];
    for (int k = 1; k < size; k++) {
      cross[0][k] -= b * (k == 1 ? sy[1] : cross[1][k - 1]);
    }
  }

  /** Returns the cached product s_1'y_0. */
  double previousTimesNewest() {
    return cross[0][1];
  }

  /** Returns S'g for the gradient at a point, from the cache if it is there. */
  double[] stepsTimesGradient(int size, Point at) {
    if (!isCachedAt(at)) {
      cacheGradient(size, at);
    }
    return stepsTimesGradient;
  }

  /** Returns S'v, in an array that the next call overwrites. */
  double[] stepsTimes(int size, double[] v) {
    multiplyS(size, v, stepsTimesOther);
    return stepsTimesOther;
  }

  void invalidateGradient() {
    cachedGradient = null;
  }

  boolean isCachedAt(Point at) {
    return cachedGradient == at.gradient() && cachedValue == at.value();
  }

  private void cacheGradient(int size, Point at) {
    multiplyS(size, at.gradient(), stepsTimesGradient);
    cachedGradient = at.gradient();
    cachedValue = at.value();
  }

  private void multiplyS(int size, double[] v, double[] out) {
    chunks.sums((from, to, sums) -> BlockedProducts.multiply(s, size, v, from, to, sums), out);
  }

  /** Writes d = −Hg, given sg = S'g. Returns the slope g'd, or NaN if its terms cancel too much. */
  double multiplyNegated(int size, double[] g, double[] sg, DiagonalOperator h0, double[] d) {
    // The first loop runs from the newest pair to the oldest. It stores −α_i, where
    // α_i = s_i'q / s_i'y_i and q = −g − Σ α_j y_j over the newer j.
    for (int i = 0; i < size; i++) {
      double sq = -sg[i];
      for (int newer = 0; newer < i; newer++) {
        sq += weights[newer] * cross[newer][i - newer];
      }
      weights[i] = -sq / sy[i];
    }
    System.arraycopy(y, 0, changesAndGradient, 0, size);
    changesAndGradient[size] = g;
    chunks.sums(
        (from, to, sums) -> {
          BlockedProducts.combine(-1, g, y, weights, size, d, from, to);
          h0.multiply(d, from, to);
          BlockedProducts.multiply(changesAndGradient, size + 1, d, from, to, sums);
        },
        changesTimesR);
    // The second loop runs from the oldest pair to the newest. It stores
    // w_i = α_i − y_i'p / s_i'y_i, where p = r + Σ w_j s_j over the older j.
    double slope = changesTimesR[size];
    double magnitude = Math.abs(slope);
    for (int i = size - 1; i >= 0; i--) {
      double yp = changesTimesR[i];
      for (int older = i + 1; older < size; older++) {
        yp += weights[older] * cross[i][older - i];
      }
      weights[i] = -weights[i] - yp / sy[i];
      slope += weights[i] * sg[i];
      magnitude += Math.abs(weights[i] * sg[i]);
    }
    chunks.forEachBackwards(
        (from, to) -> BlockedProducts.combine(1, d, s, weights, size, d, from, to));
    return -slope > CANCELLATION_LIMIT * magnitude ? slope : Double.NaN;
  }
}
