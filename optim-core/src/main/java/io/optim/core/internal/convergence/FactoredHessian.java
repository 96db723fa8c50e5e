package io.optim.core.internal.convergence;

import io.optim.core.internal.CancellationToken;
import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * The function's own Hessian B, for problems that are too large for its eigenvalues. It gives a
 * {@link KrylovModel} products that cost no evaluation, and also a preconditioner.
 *
 * <p>The preconditioner is the Cholesky factorisation of the scaled Hessian plus μI, for the first
 * μ of a growing sequence at which that exists. Conjugate gradients then meet any curvature that is
 * not positive within their first steps.
 */
final class FactoredHessian implements HessianOperator, InverseHessianApproximation {
  /**
   * The largest dimension for this class. Beyond it, n³ operations and n² stored numbers outweigh
   * the evaluations that they save.
   */
  static final int MAX_VARIABLES = 1000;

  /** The first μ to try after zero. It is enough for a singular matrix with rounding errors. */
  private static final double MIN_SHIFT = 1e-10;

  /** The factor between successive values of μ, with which μ passes 1 after eight trials. */
  private static final double SHIFT_GROWTH = 30;

  private final double[][] a;
  private final double[] scaling;
  private final Cholesky factors;
  private double shift;

  /**
   * Evaluates B, scales it to A = DBD as {@link DenseModel} does, and factors it. A fixed variable
   * has D_ii = 0 and A_ii = 1.
   */
  FactoredHessian(CandidatePoint candidate) {
    int n = candidate.dimension();
    a = DenseModel.finiteHessian(candidate);
    scaling = new double[n];
    Arrays.setAll(
        scaling, i -> candidate.isFree(i) ? DenseModel.diagonalScaling(candidate, a, i) : 0);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        a[i][j] =
            i == j && scaling[i] == 0 ? 1 : DenseModel.scaled(a[i][j], scaling[i], scaling[j]);
      }
    }
    factors = new Cholesky(n);
    while (!factors.factor(a, shift) && Double.isFinite(shift)) {
      shift = Math.max(MIN_SHIFT, SHIFT_GROWTH * shift);
    }
  }

  @Override
  public void multiply(double[] v, double expected, double[] out) {
    // These products call no function, so nothing else would notice a time limit or a stop.
    CancellationToken.current().checkpoint();
    double[] scaled = new double[v.length];
    Arrays.setAll(scaled, i -> scaling[i] == 0 ? 0 : v[i] / scaling[i]);
    Arrays.setAll(out, i -> scaling[i] == 0 ? 0 : Vectors.dot(a[i], scaled) / scaling[i]);
  }

  @Override
  public void multiplyNegated(double[] v, double[] out) {
    Arrays.setAll(out, i -> scaling[i] * v[i]);
    factors.solveNegated(out, out);
    Arrays.setAll(out, i -> scaling[i] * out[i]);
  }

  @Override
  public double diagonal(int i) {
    return scaling[i] * scaling[i] / (1 + shift);
  }
}
