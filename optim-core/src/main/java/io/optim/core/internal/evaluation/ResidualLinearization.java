package io.optim.core.internal.evaluation;

import io.optim.core.internal.linear.Checkpoints;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.problem.Capabilities;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.Objects;

/**
 * The residuals r and their Jacobian J at one point, in the form in which the function gives them,
 * and the triangular factor R of [J r] = QR. Neither matrix is allocated before it is needed.
 */
public final class ResidualLinearization {
  /** This many rows of J are factored at a time, which keeps them in the cache. */
  private static final int BLOCK_ROWS = 256;

  private final Capabilities capabilities;
  private final int n;
  private double[] residuals = {};
  private double[][] jacobian = {};
  private double[][] triangle = {};
  private boolean factored;

  ResidualLinearization(Capabilities capabilities, int n) {
    this.capabilities = capabilities;
    this.n = n;
  }

  /**
   * Returns the residuals at a point of a least-squares run. The array is shared, so only read it.
   */
  public static double[] residualsAt(EvaluatedPoint point) {
    return Objects.requireNonNull(point.linearization()).residuals;
  }

  /** Calls the function and returns ‖r‖². It writes the gradient if the function gives J or R. */
  double evaluate(double[] x, double[] gradient) {
    FunctionTraits.ResidualQr qr = capabilities.traits().residualQr();
    if (qr != null) {
      double value = qr.factor(x, clearedTriangle());
      factored = true;
      IncrementalQr.gradient(triangle, gradient);
      return value;
    }
    FunctionTraits.ResidualJacobian withJacobian = capabilities.traits().residualJacobian();
    if (withJacobian != null) {
      clear();
      return withJacobian.evaluate(x, residuals, jacobian, gradient);
    }
    factored = false;
    residuals = Objects.requireNonNull(capabilities.residuals()).at(x);
    return Vectors.dot(residuals, residuals);
  }

  /**
   * Prepares zeroed arrays for the residuals at a new point, and for J if the function gives it.
   */
  void clear() {
    int m = Objects.requireNonNull(capabilities.residuals()).count();
    factored = false;
    residuals = new double[m];
    if (capabilities.traits().residualJacobian() != null) {
      jacobian = jacobian.length == 0 ? new double[m][n] : jacobian;
      Arrays.stream(jacobian).forEach(row -> Arrays.fill(row, 0));
    }
  }

  double[] residuals() {
    return residuals;
  }

  double[][] jacobian() {
    return jacobian;
  }

  /** Factors a differenced J, whose columns are followed by a slot for r, and writes 2 J'r. */
  void factorColumns(double[][] columns, double[] gradient) {
    Arrays.setAll(gradient, j -> 2 * Vectors.dot(columns[j], residuals));
    columns[n] = residuals.clone();
    IncrementalQr.addColumnBlock(clearedTriangle(), columns, residuals.length);
    factored = true;
  }

  /** Returns R. A given J is factored on first use, since a rejected step never needs it. */
  double[][] triangle() {
    if (!factored) {
      clearedTriangle();
      double[][] block = new double[n + 1][Math.min(BLOCK_ROWS, residuals.length)];
      for (int from = 0; from < residuals.length; from += BLOCK_ROWS) {
        int rows = Math.min(BLOCK_ROWS, residuals.length - from);
        Checkpoints.before((long) rows * n * n);
        for (int i = 0; i < rows; i++) {
          for (int j = 0; j < n; j++) {
            block[j][i] = jacobian[from + i][j];
          }
          block[n][i] = residuals[from + i];
        }
        IncrementalQr.addColumnBlock(triangle, block, rows);
      }
      factored = true;
    }
    return triangle;
  }

  private double[][] clearedTriangle() {
    if (triangle.length == 0) {
      triangle = new double[n + 1][n + 1];
    } else {
      IncrementalQr.clear(triangle);
    }
    return triangle;
  }
}
