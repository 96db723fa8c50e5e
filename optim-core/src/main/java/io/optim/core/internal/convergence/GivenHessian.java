package io.optim.core.internal.convergence;

import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * The function's own Hessian, where it is too large to split into eigenvalues. Its products cost no
 * call, and the factors of B + μ diag(B), with the least μ that has them, stand in for a belief:
 * any curvature that is not positive then stands out at once.
 */
final class GivenHessian implements HessianOperator, InverseHessianApproximation {
  /** Beyond this, n³ operations and n² numbers outweigh the calls that they save. */
  static final int MOST_VARIABLES = 1000;

  private static final double LEAST_SHIFT = 1e-10;
  private static final double SHIFT_FACTOR = 30;

  private final double[][] a;
  private final double[] unit;
  private final Cholesky factors;
  private double shift;

  /** Keeps A = DBD, whose diagonal is ±1; a variable that is not free has D = 0. */
  GivenHessian(CandidatePoint site) {
    int n = site.dimension();
    a = DenseModel.finiteHessian(site);
    unit = new double[n];
    Arrays.setAll(unit, i -> site.isFree(i) ? DenseModel.unit(site, a, i) : 0);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        a[i][j] = i == j && unit[i] == 0 ? 1 : DenseModel.scaled(a[i][j], unit[i], unit[j]);
      }
    }
    factors = new Cholesky(n);
    while (!factors.factor(a, shift) && Double.isFinite(shift)) {
      shift = Math.max(LEAST_SHIFT, SHIFT_FACTOR * shift);
    }
  }

  @Override
  public void multiply(double[] v, double expected, double[] out) {
    double[] scaled = new double[v.length];
    Arrays.setAll(scaled, i -> unit[i] == 0 ? 0 : v[i] / unit[i]);
    Arrays.setAll(out, i -> unit[i] == 0 ? 0 : Vectors.dot(a[i], scaled) / unit[i]);
  }

  @Override
  public void multiplyNegated(double[] v, double[] out) {
    Arrays.setAll(out, i -> unit[i] * v[i]);
    factors.solveNegated(out, out);
    Arrays.setAll(out, i -> unit[i] * out[i]);
  }

  @Override
  public double diagonal(int i) {
    return unit[i] * unit[i] / (1 + shift);
  }
}
