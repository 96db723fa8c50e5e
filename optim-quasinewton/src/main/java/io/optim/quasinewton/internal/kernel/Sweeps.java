package io.optim.quasinewton.internal.kernel;

import io.optim.core.Point;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The two-loop recursion, rearranged to read 3m vectors from memory in place of 4m. Beside the
 * products with g and r, both loops need only the s_i'y_j of older steps with newer changes, which
 * are kept. So the pairs are swept three times: for S'g; for r = H0 (−g − Yα) and Y'r together; and
 * for d = r + Sw. The first sweep also gives the new products, as S'y = S'g+ − S'g.
 */
final class Sweeps {
  /** A sum of products stands for a sweep if this part of its terms is left: it keeps 12 digits. */
  private static final double LEAST_LEFT = 1e-4;

  private final Chunks chunks;
  private final double[][] s;
  private final double[][] y;
  private final double[] sy;

  /** cross[i][k] = s_{i+k}'y_i for k ≥ 1, by age. So a row stays as it is while its pair ages. */
  private final double[][] cross;

  /** The changes y, followed by g. */
  private final double[][] factorsOfR;

  private final double[] weights;
  private final double[] withR;
  private double[] withOther;
  private double[] withGradient;

  /** The g of withGradient = S'g. A point's array is used again, so f there is kept too. */
  private double @Nullable [] gradient;

  private double value;

  /** The sweeps over pairs that the caller owns, and keeps by age. */
  Sweeps(Chunks chunks, double[][] s, double[][] y, double[] sy) {
    this.chunks = chunks;
    this.s = s;
    this.y = y;
    this.sy = sy;
    cross = new double[s.length][0];
    factorsOfR = new double[s.length + 1][0];
    weights = new double[s.length];
    int room = s.length + Blocks.SCRATCH;
    withR = new double[room];
    withOther = new double[room];
    withGradient = new double[room];
  }

  /** Enters the newest of so many pairs. */
  void enter(int size) {
    forget();
    fillRow(size, newRow(size));
  }

  /** The same for a pair that is the whole step between two points. */
  void enter(int size, Point from, Point to) {
    boolean known = size == 1 || knows(from);
    double[] before = withGradient;
    withGradient = withOther;
    withOther = before;
    learn(size, to);
    double[] row = newRow(size);
    // The errors of these products enter every later direction, so half as many digits may go.
    if (known && sy[0] > Math.sqrt(LEAST_LEFT) * Math.abs(withGradient[0])) {
      for (int age = 1; age < size; age++) {
        row[age] = withGradient[age] - before[age - 1];
      }
    } else {
      fillRow(size, row);
    }
  }

  /** Computes the products of every step with the newest y, by a pass over the steps. */
  private void fillRow(int size, double[] row) {
    System.arraycopy(with(size, y[0]), 0, row, 0, size);
  }

  private double[] newRow(int size) {
    History.age(cross, size);
    cross[0] = cross[0].length == 0 ? new double[s.length] : cross[0];
    return cross[0];
  }

  /** Follows {@link History#dropNewest}, which has left so many pairs. */
  void dropNewest(int size) {
    forget();
    History.rejuvenate(cross, size + 1);
  }

  /** Follows y_0 ← c y_0. */
  void scaleNewest(double c) {
    Vectors.scale(c, cross[0], cross[0]);
  }

  /** Follows s_0 ← s_0 − a s_1 and y_0 ← y_0 − b y_1. */
  void subtractPrevious(int size, double a, double b) {
    withGradient[0] -= a * withGradient[1];
    for (int k = 1; k < size; k++) {
      cross[0][k] -= b * (k == 1 ? sy[1] : cross[1][k - 1]);
    }
  }

  /** s_1'y_0. */
  double previousTimesNewest() {
    return cross[0][1];
  }

  /** S'g at a point. */
  double[] withGradient(int size, Point at) {
    if (!knows(at)) {
      learn(size, at);
    }
    return withGradient;
  }

  /** S'v, until the next call. */
  double[] with(int size, double[] v) {
    multiplyS(size, v, withOther);
    return withOther;
  }

  void forget() {
    gradient = null;
  }

  boolean knows(Point at) {
    return gradient == at.gradient() && value == at.value();
  }

  private void learn(int size, Point at) {
    multiplyS(size, at.gradient(), withGradient);
    gradient = at.gradient();
    value = at.value();
  }

  private void multiplyS(int size, double[] v, double[] out) {
    chunks.sums((from, to, sums) -> Blocks.multiply(s, size, v, from, to, sums), out);
  }

  /** Writes d = −Hg, given S'g. Returns g'd, or NaN if its terms cancel too much. */
  double multiplyNegated(int size, double[] g, double[] sg, Diagonal first, double[] d) {
    // Newest to oldest: α_i = s_i'q / s_i'y_i, where q = −g − Σ α_j y_j over the newer j.
    for (int i = 0; i < size; i++) {
      double sq = -sg[i];
      for (int newer = 0; newer < i; newer++) {
        sq += weights[newer] * cross[newer][i - newer];
      }
      weights[i] = -sq / sy[i];
    }
    System.arraycopy(y, 0, factorsOfR, 0, size);
    factorsOfR[size] = g;
    chunks.sums(
        (from, to, sums) -> {
          Blocks.combine(-1, g, y, weights, size, d, from, to);
          first.multiply(d, from, to);
          Blocks.multiply(factorsOfR, size + 1, d, from, to, sums);
        },
        withR);
    // Oldest to newest: w_i = α_i − y_i'p / s_i'y_i, where p = r + Σ w_j s_j over the older j.
    double slope = withR[size];
    double magnitude = Math.abs(slope);
    for (int i = size - 1; i >= 0; i--) {
      double yp = withR[i];
      for (int older = i + 1; older < size; older++) {
        yp += weights[older] * cross[i][older - i];
      }
      weights[i] = -weights[i] - yp / sy[i];
      slope += weights[i] * sg[i];
      magnitude += Math.abs(weights[i] * sg[i]);
    }
    chunks.forEachBackwards((from, to) -> Blocks.combine(1, d, s, weights, size, d, from, to));
    return -slope > LEAST_LEFT * magnitude ? slope : Double.NaN;
  }
}
