package io.optim.testfunctions;

import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sum of squares f = Σ r². Its derivatives ∇f = 2 Σ r ∇r and ∇²f = 2 Σ (∇r ∇r' + r ∇²r) are
 * assembled from those of the residuals.
 */
record SumOfSquares(Residuals residuals) implements TwiceDifferentiableObjective {
  /** Writes each residual at x, followed by those of its derivatives that are not zero. */
  @FunctionalInterface
  interface Residuals {
    void write(double[] x, Sum sum);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    Sum sum = new Sum(gradient, new double[0][]);
    residuals.write(x, sum);
    return sum.value;
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    Sum sum = new Sum(new double[x.length], hessian);
    residuals.write(x, sum);
    sum.addOuterProduct();
  }

  /** Returns the residuals with their Jacobian, for a least-squares method. */
  io.optim.core.function.Residuals terms(int n) {
    return io.optim.core.function.Residuals.of(
        jacobianRows(new double[n]).size(),
        (x, values, jacobian) -> {
          List<double[]> rows = jacobianRows(x);
          for (int i = 0; i < values.length; i++) {
            values[i] = rows.get(i)[n];
            System.arraycopy(rows.get(i), 0, jacobian[i], 0, n);
          }
        });
  }

  /** Returns one array for each residual, which holds its gradient followed by its value. */
  private List<double[]> jacobianRows(double[] x) {
    Sum sum = new Sum(new double[x.length], new double[0][]);
    List<double[]> rows = new ArrayList<>();
    sum.jacobianRows = rows;
    residuals.write(x, sum);
    return rows;
  }

  /**
   * Accumulates residuals and their derivatives, which are written as {@code sum.r(value).d(j,
   * ∂r/∂x_j).dd(j, k, ∂²r/∂x_j∂x_k)}.
   */
  static final class Sum {
    private final double[] gradient;
    private final double[][] hessian;
    private final double[] residualGradient;
    private double value;
    private double residual;
    private @Nullable List<double[]> jacobianRows;

    private Sum(double[] gradient, double[][] hessian) {
      this.gradient = gradient;
      this.hessian = hessian;
      this.residualGradient = new double[hessian.length];
    }

    /** Begins a new residual with the given value. */
    Sum r(double r) {
      addOuterProduct();
      residual = r;
      value += r * r;
      if (jacobianRows != null) {
        jacobianRows.add(new double[gradient.length + 1]);
        jacobianRows.get(jacobianRows.size() - 1)[gradient.length] = r;
      }
      return this;
    }

    /** Adds to the derivative of the current residual with respect to x_j. */
    Sum d(int j, double partial) {
      gradient[j] += 2 * residual * partial;
      if (jacobianRows != null) {
        jacobianRows.get(jacobianRows.size() - 1)[j] += partial;
      }
      if (wantsSecond()) {
        residualGradient[j] += partial;
      }
      return this;
    }

    /**
     * Adds to the second derivative of the current residual with respect to x_j and x_k, in both
     * triangles of the Hessian.
     */
    Sum dd(int j, int k, double partial) {
      if (wantsSecond()) {
        hessian[j][k] += 2 * residual * partial;
        hessian[k][j] = hessian[j][k];
      }
      return this;
    }

    /**
     * Returns whether second derivatives are being collected. If not, a caller can skip its loops
     * over them.
     */
    boolean wantsSecond() {
      return residualGradient.length > 0;
    }

    /** Finishes the current residual by adding 2 ∇r ∇r' to the Hessian. */
    private void addOuterProduct() {
      for (int j = 0; j < residualGradient.length; j++) {
        if (residualGradient[j] != 0) {
          Vectors.addScaled(hessian[j], 2 * residualGradient[j], residualGradient, hessian[j]);
        }
      }
      Arrays.fill(residualGradient, 0);
    }
  }
}
