package io.optim.quasinewton.internal.standard;

import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;

/**
 * A diagonal estimate D of the inverse Hessian. Two compete: one that starts from the guessed
 * {@link Units} and learns from each step, and a plain multiple of the identity. The one that has
 * lately predicted the steps better is used, so a guess that they contradict is dropped.
 */
final class DiagonalScaling {
  /** The first trial moves no variable by more than this fraction of its size. */
  private static final double FIRST_MOVE = 0.25;

  /** A step's verdict on the two counts this much less with each later one. */
  private static final double FADING = 0.9;

  /** The plain one must be ahead by a factor of e, as a change of H0 has its own cost. */
  private static final double MARGIN = 1;

  /** Keeps 1 − s_i² B_ii / s'Bs above zero, whatever its rounding. */
  private static final double JUST_ABOVE_ONE = 1 + 8 * Vectors.EPSILON;

  private final Units units;
  private final Chunks chunks;

  /** The learnt D, but for its factor, which thus costs no pass of its own. */
  private final double[] learnt;

  /** y'Dy and s'D⁻¹s of the learnt one, and then of the plain one, without their factors. */
  private final double[] sums = new double[4];

  private double learntFactor;
  private double plainFactor;
  private double learntIsWorseBy;
  private boolean prepared;

  DiagonalScaling(Units units, Chunks chunks, int n) {
    this.units = units;
    this.chunks = chunks;
    learnt = new double[n];
  }

  double entry(int i) {
    return isPlain() ? plainFactor * units.plain(i) * units.plain(i) : learntFactor * learnt[i];
  }

  /** v ← c D v over [from, to). */
  void multiply(double c, double[] v, int from, int to) {
    if (isPlain()) {
      double factor = c * plainFactor;
      for (int i = from; i < to; i++) {
        v[i] *= factor * units.plain(i) * units.plain(i);
      }
    } else {
      double factor = c * learntFactor;
      for (int i = from; i < to; i++) {
        v[i] *= factor * learnt[i];
      }
    }
  }

  private boolean isPlain() {
    return learntIsWorseBy > MARGIN;
  }

  /** Makes the first guess, D_ii ∝ size_i², unless there is an estimate already. */
  void prepare(double[] g) {
    if (prepared) {
      return;
    }
    double longest = 0;
    for (int i = 0; i < g.length; i++) {
      longest = Math.max(longest, units.size(i) * Math.abs(g[i]));
    }
    for (int i = 0; i < g.length; i++) {
      learnt[i] =
          FIRST_MOVE * units.size(i) * (units.size(i) / Math.max(longest, Double.MIN_NORMAL));
    }
    learntFactor = 1;
    learntIsWorseBy = 0;
    prepared = longest > 0;
  }

  /**
   * Scores both by y'Dy s'D⁻¹s, which is least when Dy is parallel to s. Then takes the diagonal of
   * the BFGS update of B = (y'Dy/s'y) D⁻¹ (Gilbert and Lemaréchal 1989), and scales both so that
   * y'Dy = s'y, as the secant equation would have it. Returns the better score over (s'y)², which
   * is 1/cos² of the angle between Dy and s.
   */
  double update(double[] s, double[] y, double sy) {
    chunks.sums((from, to, out) -> score(s, y, from, to, out), sums);
    double ydy = sums[0];
    double sbs = sums[1];
    double mismatch = ydy / sy * (sbs / sy);
    double plainMismatch = sums[2] / sy * (sums[3] / sy);
    plainFactor = sy / sums[2];
    double verdict = Math.log(mismatch / plainMismatch);
    learntIsWorseBy = Double.isFinite(verdict) ? FADING * learntIsWorseBy + verdict : 0;
    learntFactor = sy / chunks.sum((from, to) -> learn(s, y, ydy / sy, 1 / sbs, 1 / sy, from, to));
    prepared = learntFactor > 0 && Double.isFinite(learntFactor);
    return Math.min(mismatch, plainMismatch);
  }

  private void score(double[] s, double[] y, int from, int to, double[] out) {
    double ydy = 0;
    double sbs = 0;
    double plainYdy = 0;
    double plainSbs = 0;
    for (int i = from; i < to; i++) {
      double unit = units.plain(i);
      ydy += y[i] * learnt[i] * y[i];
      sbs += s[i] / learnt[i] * s[i];
      plainYdy += (y[i] * unit) * (y[i] * unit);
      plainSbs += (s[i] / unit) * (s[i] / unit);
    }
    out[0] = ydy;
    out[1] = sbs;
    out[2] = plainYdy;
    out[3] = plainSbs;
  }

  /** 1/D+ = (scale/D)(1 − s²/(D s'D⁻¹s)) + y²/s'y, entry by entry. Returns y'D+ y. */
  private double learn(
      double[] s, double[] y, double scale, double bySbs, double bySy, int from, int to) {
    double[] d = learnt;
    for (int i = from; i < to; i++) {
      d[i] /= scale * (JUST_ABOVE_ONE - s[i] / d[i] * (s[i] * bySbs)) + y[i] * d[i] * (y[i] * bySy);
    }
    return Vectors.weightedSquares(d, y, from, to);
  }

  void reset() {
    prepared = false;
  }
}
