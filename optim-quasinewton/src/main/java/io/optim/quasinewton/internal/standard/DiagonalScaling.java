package io.optim.quasinewton.internal.standard;

import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;

/**
 * A diagonal estimate D of the inverse Hessian, which serves as the H0 of {@link ScaledBfgs}.
 *
 * <p>Two estimates are maintained. The diagonal estimate starts from the {@link TypicalSizes} of
 * the variables, and is updated after each step. The scalar estimate is a multiple of the identity,
 * or of the squares of the user's scales. The estimate that has recently predicted the steps better
 * is used, so that a guess of the sizes is dropped if the steps contradict it.
 */
final class DiagonalScaling {
  /** The first trial step changes no variable by more than this fraction of its typical size. */
  private static final double FIRST_RELATIVE_STEP = 0.25;

  /**
   * The weight of a step in the comparison of the estimates decays by this factor with each later
   * step.
   */
  private static final double FORGETTING_FACTOR = 0.9;

  /**
   * The scalar estimate is used only if it is better by a factor of e to this power, since a change
   * of H0 has a cost of its own.
   */
  private static final double SWITCHING_MARGIN = 1;

  /**
   * Replaces the 1 in 1 − s_i² B_ii / s'Bs, so that rounding cannot make that term zero or
   * negative.
   */
  private static final double JUST_ABOVE_ONE = 1 + 8 * Vectors.EPSILON;

  private final TypicalSizes sizes;
  private final Chunks chunks;

  /** The diagonal estimate without its factor. Keeping the factor apart saves a pass to rescale. */
  private final double[] diagonal;

  /**
   * The sums y'Dy and s'D⁻¹s of the diagonal estimate, followed by those of the scalar estimate.
   * They leave out the factors.
   */
  private final double[] sums = new double[4];

  private double diagonalFactor;
  private double scalarFactor;

  /** The discounted sum, over the steps, of ln(diagonal mismatch / scalar mismatch). */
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

  /** Multiplies the entries [from, to) of v by c D, in place. */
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

  /**
   * Makes the initial estimate, with D_ii proportional to size_i², unless there is an estimate
   * already.
   */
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
   * Updates both estimates with a pair (s, y), and returns the smaller of their mismatches before
   * the update. The mismatch (y'Dy)(s'D⁻¹s)/(s'y)² is 1/cos² of the angle between Dy and s, and so
   * is least when they are parallel.
   *
   * <p>The diagonal estimate becomes the inverse of the diagonal of the BFGS update of B =
   * (y'Dy/s'y) D⁻¹ (Gilbert and Lemaréchal 1989). Both estimates are then scaled so that y'Dy =
   * s'y, as the secant equation implies.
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

  /**
   * Applies 1/D+ = (scale/D)(1 − s²/(D s'D⁻¹s)) + y²/s'y to each entry in [from, to), and returns
   * those entries' share of y'D+ y.
   */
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
