package io.optim.quasinewton.internal.standard;

import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.internal.kernel.DiagonalOperator;
import io.optim.quasinewton.internal.kernel.LbfgsHistory;

/**
 * Compares the newest pair (s, y) of an L-BFGS history with the older pairs, in order to scale H0
 * and to make successive steps conjugate.
 */
final class NewestPairCorrection {
  /**
   * Two steps count as lying on one quadratic if s_i'y_j and s_j'y_i differ by at most this
   * fraction of the geometric mean of the steps' curvatures.
   */
  private static final double MAX_ASYMMETRY = 0.01;

  /**
   * A pair is made conjugate only if more than this fraction of its s'y remains. A smaller
   * remainder would consist of errors.
   */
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
   * Returns the factor on H0 for which the matrix H of the older pairs would satisfy y'Hy = s'y for
   * the newest pair. The older pairs contribute Σ α² s'y to y'Hy, and H0 acts only on the residual
   * q of y that the first loop of the recursion leaves.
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
   * Makes the newest pair conjugate to the previous pair, if f is nearly quadratic over both steps.
   * The result is the pair that an exact line search would have given, so a quadratic is minimised
   * in about n steps of one call each.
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
