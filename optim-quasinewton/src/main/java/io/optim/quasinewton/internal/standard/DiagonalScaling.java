package io.optim.quasinewton.internal.standard;

import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;

/**
 * A diagonal estimate D of the inverse Hessian. Two compete: one that starts from the guessed
 * {@link TypicalSizes} and learns from each step, and a plain multiple of the identity. The one
 * that has lately predicted the steps better is used, so a guess that they contradict is dropped.
 */
final class DiagonalScaling {
  /** The first trial moves no variable by more than this fraction of its size. */
  private static final double FIRST_RELATIVE_STEP = 0.25;

  /** A step's verdict on the two counts this much less with each later one. */
  private static final double FORGETTING_FACTOR = 0.9;

  /** The plain one must be ahead by a factor of e, as a change of H0 has its own cost. */
  private static final double SWITCHING_MARGIN = 1;

  /** Keeps 1 − s_i² B_ii / s'Bs above zero, whatever its rounding. */
  private static final double JUST_ABOVE_ONE = 1 + 8 * Vectors.EPSILON;

  private final TypicalSizes sizes;
  private final Chunks chunks;

  /** The learnt D, but for its factor, which thus costs no pass of its own. */
  private final double[] diagonal;

  /** y'Dy and s'D⁻¹s of the learnt one, and then of the plain one, without their factors. */
  private final double[] sums = new double[4];

  private double diagonalFactor;
  private double scalarFactor;
  private double scalarAdvantage;
  private boolean initialized;

  DiagonalScaling(TypicalSizes sizes, Chunks chunks, int n) {
    this.sizes = sizes;
    this.chunks = chunks;
    diagonal = new double[n];
  }

  double entry(int i) {
    return usesScalar()
        ? scalarFactor * sizes.givenScale(i) * sizes.givenScale(i)
        : diagonalFactor * diagonal[i];
  }

  /** v ← c D v over [from, to). */
  void multiply(double c, double[] v, int from, int to) {
    if (usesScalar()) {
      double factor = c * scalarFactor;
      for (int i = from; i < to; i++) {
        v[i] *= factor * sizes.givenScale(i) * sizes.givenScale(i);
      }
    } else {
      double factor = c * diagonalFactor;
      for (int i = from; i < to; i++) {
        v[i] *= factor * diagonal[i];
      }
    }
  }

  private boolean usesScalar() {
    return scalarAdvantage > SWITCHING_MARGIN;
  }

  /** Makes the first guess, D_ii ∝ size_i², unless there is an estimate already. */
  void initialize(double[] g) {
    if (initialized) {
      return;
    }
    double largest = 0;
    for (int i = 0; i < g.length; i++) {
      largest = Math.max(largest, sizes.size(i) * Math.abs(g[i]));
    }
    for (int i = 0; i < g.length; i++) {
      diagonal[i] =
          FIRST_RELATIVE_STEP
              * sizes.size(i)
              * (sizes.size(i) / Math.max(largest, Double.MIN_NORMAL));
    }
    diagonalFactor = 1;
    scalarAdvantage = 0;
    initialized = largest > 0;
  }

  /**
   * Scores both by y'Dy s'D⁻¹s, which is least when Dy is parallel to s. Then takes the diagonal of
   * the BFGS update of B = (y'Dy/s'y) D⁻¹ (Gilbert and Lemaréchal 1989), and scales both so that
   * y'Dy = s'y, as the secant equation would have it. Returns the better score over (s'y)², which
   * is 1/cos² of the angle between Dy and s.
   */
  double update(double[] s, double[] y, double sy) {
    chunks.sums((from, to, out) -> mismatchSums(s, y, from, to, out), sums);
    double ydy = sums[0];
    double sbs = sums[1];
    double mismatch = ydy / sy * (sbs / sy);
    double scalarMismatch = sums[2] / sy * (sums[3] / sy);
    scalarFactor = sy / sums[2];
    double logRatio = Math.log(mismatch / scalarMismatch);
    scalarAdvantage =
        Double.isFinite(logRatio) ? FORGETTING_FACTOR * scalarAdvantage + logRatio : 0;
    diagonalFactor =
        sy / chunks.sum((from, to) -> updateDiagonal(s, y, ydy / sy, 1 / sbs, 1 / sy, from, to));
    initialized = diagonalFactor > 0 && Double.isFinite(diagonalFactor);
    return Math.min(mismatch, scalarMismatch);
  }

  private void mismatchSums(double[] s, double[] y, int from, int to, double[] out) {
    double ydy = 0;
    double sbs = 0;
    double scalarYdy = 0;
    double scalarSbs = 0;
    for (int i = from; i < to; i++) {
      double unit = sizes.givenScale(i);
      ydy += y[i] * diagonal[i] * y[i];
      sbs += s[i] / diagonal[i] * s[i];
      scalarYdy += (y[i] * unit) * (y[i] * unit);
      scalarSbs += (s[i] / unit) * (s[i] / unit);
    }
    out[0] = ydy;
    out[1] = sbs;
    out[2] = scalarYdy;
    out[3] = scalarSbs;
  }

  /** 1/D+ = (scale/D)(1 − s²/(D s'D⁻¹s)) + y²/s'y, entry by entry. Returns y'D+ y. */
  private double updateDiagonal(
      double[] s, double[] y, double scale, double inverseSbs, double inverseSy, int from, int to) {
    double[] d = diagonal;
    for (int i = from; i < to; i++) {
      d[i] /=
          scale * (JUST_ABOVE_ONE - s[i] / d[i] * (s[i] * inverseSbs))
              + y[i] * d[i] * (y[i] * inverseSy);
    }
    return Vectors.weightedSquares(d, y, from, to);
  }

  void reset() {
    initialized = false;
  }
}
