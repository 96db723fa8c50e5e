package io.optim.core.internal.convergence;

import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * The function's own Hessian, where it is too large to split into eigenvalues. Its products cost no
 * call, and the factors of B + μ diag(B), with the least μ that has them, stand in for a belief:
 * any curvature that is not positive then stands out at once.
 */
final class FactoredHessian implements HessianOperator, InverseHessianApproximation {
  /** Beyond this, n³ operations and n² numbers outweigh the calls that they save. */
  static final int MAX_VARIABLES = 1000;

  private static final double MIN_SHIFT = 1e-10;
  private static final double SHIFT_GROWTH = 30;

  private final double[][] a;
  private final double[] scaling;
  private final Cholesky factors;
  private double shift;

  /** Keeps A = DBD, whose diagonal is ±1; a variable that is not free has D = 0. */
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
