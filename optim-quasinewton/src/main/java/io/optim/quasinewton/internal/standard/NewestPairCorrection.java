package io.optim.quasinewton.internal.standard;

import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.internal.kernel.DiagonalOperator;
import io.optim.quasinewton.internal.kernel.LbfgsHistory;

/** The newest pair of a history, set against the older ones. */
final class NewestPairCorrection {
  /** Two steps are of one parabola if s_i'y_j and s_j'y_i agree this closely. */
  private static final double MAX_ASYMMETRY = 0.01;

  /** A pair that would keep less of its s'y when it is made conjugate would keep only errors. */
  private static final double MIN_REMAINING_CURVATURE = 1e-4;

  private final Chunks chunks;
  private final LbfgsHistory pairs;
  private double[] residual = {};
  private double[] scaledResidual = {};

  NewestPairCorrection(Chunks chunks, LbfgsHistory pairs) {
    this.chunks = chunks;
    this.pairs = pairs;
  }

  /**
   * The factor on H0 for which the older pairs would give the newest its y'Hy = s'y. They account
   * for Σ α² s'y of it, and H0 acts only on the rest q of y.
   */
  double scalingFactor(DiagonalOperator h0) {
    int n = pairs.y(0).length;
    if (residual.length == 0) {
      residual = new double[n];
      scaledResidual = new double[n];
    }
    System.arraycopy(pairs.y(0), 0, residual, 0, n);
    double unexplained = pairs.sy(0);
    for (int i = 1; i < pairs.size(); i++) {
      double alpha = chunks.dot(pairs.s(i), residual) / pairs.sy(i);
      unexplained -= alpha * alpha * pairs.sy(i);
      chunks.addScaled(-alpha, pairs.y(i), residual);
    }
    return unexplained
        / chunks.sum(
            (from, to) -> {
              System.arraycopy(residual, from, scaledResidual, from, to - from);
              h0.multiply(scaledResidual, from, to);
              return Vectors.dot(scaledResidual, residual, from, to);
            });
  }

  /**
   * Where f is a parabola, makes the newest pair conjugate to the one before it. That is the pair
   * which an exact search would have given, so a quadratic ends in about n steps of one call each.
   */
  void conjugate() {
    if (pairs.size() < 2) {
      return;
    }
    double a = chunks.dot(pairs.s(0), pairs.y(1)) / pairs.sy(1);
    double b = pairs.previousTimesNewest() / pairs.sy(1);
    double remaining = pairs.sy(0) - a * b * pairs.sy(1);
    if (remaining > MIN_REMAINING_CURVATURE * pairs.sy(0)
        && Math.abs(a - b) <= MAX_ASYMMETRY * Math.sqrt(remaining / pairs.sy(1))) {
      pairs.subtractPrevious(a, b, remaining);
    }
  }
}
