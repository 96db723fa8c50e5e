package io.optim.quasinewton.internal.standard;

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

  private final Units units;
  private final double[] learnt;
  private double plainFactor;
  private double learntIsWorseBy;
  private boolean prepared;

  DiagonalScaling(Units units, int n) {
    this.units = units;
    learnt = new double[n];
  }

  double entry(int i) {
    return learntIsWorseBy > MARGIN ? plainFactor * units.plain(i) * units.plain(i) : learnt[i];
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
    learntIsWorseBy = 0;
    prepared = longest > 0;
  }

  /**
   * Scores both by y'Dy s'D⁻¹s, which is least when Dy is parallel to s. Then takes the diagonal of
   * the BFGS update of B = (y'Dy/s'y) D⁻¹ (Gilbert and Lemaréchal 1989), and scales both so that
   * y'Dy = s'y, as the secant equation would have it.
   */
  void update(double[] s, double[] y, double sy) {
    double ydy = 0;
    double sbs = 0;
    double plainYdy = 0;
    double plainSbs = 0;
    for (int i = 0; i < s.length; i++) {
      double unit = units.plain(i);
      ydy += y[i] * learnt[i] * y[i];
      sbs += s[i] / learnt[i] * s[i];
      plainYdy += (y[i] * unit) * (y[i] * unit);
      plainSbs += (s[i] / unit) * (s[i] / unit);
    }
    plainFactor = sy / plainYdy;
    double verdict = Math.log(ydy / plainYdy * (sbs / plainSbs));
    learntIsWorseBy = Double.isFinite(verdict) ? FADING * learntIsWorseBy + verdict : 0;
    double scale = ydy / sy;
    double nextYdy = 0;
    for (int i = 0; i < s.length; i++) {
      double b = scale / learnt[i];
      double next = 1 / (b * (1 - b * s[i] * s[i] / (scale * sbs)) + y[i] * y[i] / sy);
      learnt[i] = next > 0 && Double.isFinite(next) ? next : 1 / b;
      nextYdy += y[i] * learnt[i] * y[i];
    }
    double balance = sy / nextYdy;
    Vectors.scale(balance, learnt, learnt);
    prepared = balance > 0 && Double.isFinite(balance);
  }

  void reset() {
    prepared = false;
  }
}
