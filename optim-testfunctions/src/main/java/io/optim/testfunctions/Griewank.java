package io.optim.testfunctions;

import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * Griewank's function, 1 + Σ x_i²/4000 − Π cos(x_i/√i). Its derivatives are written with tangents,
 * which are finite because the cosine of a double is never exactly 0.
 */
record Griewank() implements TwiceDifferentiableObjective {
  @Override
  public double value(double[] x) {
    return Vectors.dot(x, x) / 4000 + (1 - product(x));
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double product = product(x);
    Arrays.setAll(gradient, i -> x[i] / 2000 + product * tangent(x, i));
    return value(x);
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    double product = product(x);
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        hessian[i][j] =
            i == j ? 1.0 / 2000 + product / (i + 1) : -product * tangent(x, i) * tangent(x, j);
      }
    }
  }

  private static double product(double[] x) {
    double product = 1;
    for (int i = 0; i < x.length; i++) {
      product *= Math.cos(x[i] / Math.sqrt(i + 1));
    }
    return product;
  }

  private static double tangent(double[] x, int i) {
    return Math.tan(x[i] / Math.sqrt(i + 1)) / Math.sqrt(i + 1);
  }
}
