package io.optim.core;

import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;

/** The residuals r and their Jacobian J at one point, in the form that the function gave. */
final class Linearization {
  /** So many rows are folded at a time, to stay in the cache. */
  private static final int BLOCK = 256;

  private final int n;
  private final double[][] triangle;
  private double[] residuals = {};
  private double[][] jacobian = {};
  private boolean folded;

  Linearization(int n) {
    this.n = n;
    triangle = new double[n + 1][n + 1];
  }

  /** Calls the function and returns its value. Writes the gradient, if it gives derivatives. */
  double evaluate(Objective f, double[] x, double[] gradient) {
    FunctionTraits.ResidualQr folding = FunctionTraits.of(f).residualQr();
    folded = folding != null;
    IncrementalQr.clear(triangle);
    if (folding != null) {
      double value = folding.factor(x, triangle);
      IncrementalQr.gradient(triangle, gradient);
      return value;
    }
    Residuals given = (Residuals) f;
    FunctionTraits.ResidualJacobian differentiable = FunctionTraits.of(f).residualJacobian();
    if (differentiable != null) {
      clear(given);
      return differentiable.evaluate(x, residuals, jacobian, gradient);
    }
    residuals = given.at(x);
    return Vectors.dot(residuals, residuals);
  }

  /** Makes room for the residuals at a new point, and for their Jacobian if it is given. */
  void clear(Residuals f) {
    folded = false;
    IncrementalQr.clear(triangle);
    residuals = new double[f.count()];
    if (FunctionTraits.of(f).residualJacobian() != null) {
      jacobian = jacobian.length == 0 ? new double[f.count()][n] : jacobian;
      Arrays.stream(jacobian).forEach(row -> Arrays.fill(row, 0));
    }
  }

  double[][] jacobian() {
    return jacobian;
  }

  double[] residuals() {
    return residuals;
  }

  /** Takes a differenced Jacobian, with room for r after its columns, and writes the gradient. */
  void adopt(double[][] columns, double[] gradient) {
    Arrays.setAll(gradient, j -> 2 * Vectors.dot(columns[j], residuals));
    columns[n] = residuals.clone();
    IncrementalQr.clear(triangle);
    IncrementalQr.fold(triangle, columns, residuals.length);
    folded = true;
  }

  /** Folded on first use, since a rejected step never needs it. */
  double[][] triangle() {
    double[][] block = new double[folded ? 0 : n + 1][Math.min(BLOCK, residuals.length)];
    for (int from = 0; !folded && from < residuals.length; from += BLOCK) {
      int rows = Math.min(BLOCK, residuals.length - from);
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < n; j++) {
          block[j][i] = jacobian[from + i][j];
        }
        block[n][i] = residuals[from + i];
      }
      IncrementalQr.fold(triangle, block, rows);
    }
    folded = true;
    return triangle;
  }
}
