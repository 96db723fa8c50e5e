package io.optim.testfunctions;

import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * 20 − 20 exp(−r/5) + e − exp(c), where r² is the mean of x_i² and c the mean of cos 2πx_i. The
 * first term has a cusp at 0, where its derivatives are taken as zero.
 */
record Ackley() implements TwiceDifferentiableObjective {
  private static final double TURN = 2 * Math.PI;

  @Override
  public double value(double[] x) {
    return -20 * Math.expm1(-radius(x) / 5) + (Math.E - ripple(x));
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double cone = cone(x);
    double ripple = ripple(x);
    Arrays.setAll(gradient, i -> cone * x[i] + ripple * TURN * Math.sin(TURN * x[i]) / x.length);
    return value(x);
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    int n = x.length;
    double r = radius(x);
    double cone = cone(x);
    double bend = r == 0 ? 0 : -cone * (0.2 + 1 / r) / (n * r);
    double ripple = ripple(x) * TURN * TURN / n;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        hessian[i][j] =
            bend * x[i] * x[j] - ripple * Math.sin(TURN * x[i]) * Math.sin(TURN * x[j]) / n;
      }
      hessian[i][i] += cone + ripple * Math.cos(TURN * x[i]);
    }
  }

  private static double radius(double[] x) {
    return Math.sqrt(Vectors.dot(x, x) / x.length);
  }

  /** The gradient of the first term, divided by x. */
  private static double cone(double[] x) {
    double r = radius(x);
    return r == 0 ? 0 : 4 * Math.exp(-r / 5) / (x.length * r);
  }

  private static double ripple(double[] x) {
    double sum = 0;
    for (double coordinate : x) {
      sum += Math.cos(TURN * coordinate);
    }
    return Math.exp(sum / x.length);
  }
}
