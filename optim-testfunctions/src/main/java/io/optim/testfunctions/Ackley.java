package io.optim.testfunctions;

import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * Ackley's function, 20 − 20 exp(−r/5) + e − exp(c), where r² is the mean of x_i² and c is the mean
 * of cos 2πx_i. The term in r has a cusp at 0, where its derivatives are taken as zero.
 */
record Ackley() implements TwiceDifferentiableObjective {
  private static final double TWO_PI = 2 * Math.PI;

  @Override
  public double value(double[] x) {
    return -20 * Math.expm1(-radius(x) / 5) + (Math.E - cosineTerm(x));
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double radialFactor = radialFactor(x);
    double cosineTerm = cosineTerm(x);
    Arrays.setAll(
        gradient,
        i -> radialFactor * x[i] + cosineTerm * TWO_PI * Math.sin(TWO_PI * x[i]) / x.length);
    return value(x);
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    int n = x.length;
    double r = radius(x);
    double radialFactor = radialFactor(x);
    double radialCurvature = r == 0 ? 0 : -radialFactor * (0.2 + 1 / r) / (n * r);
    double cosineTerm = cosineTerm(x) * TWO_PI * TWO_PI / n;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        hessian[i][j] =
            radialCurvature * x[i] * x[j]
                - cosineTerm * Math.sin(TWO_PI * x[i]) * Math.sin(TWO_PI * x[j]) / n;
      }
      hessian[i][i] += radialFactor + cosineTerm * Math.cos(TWO_PI * x[i]);
    }
  }

  private static double radius(double[] x) {
    return Math.sqrt(Vectors.dot(x, x) / x.length);
  }

  /** Returns the scalar by which x is multiplied to give the gradient of the term in r. */
  private static double radialFactor(double[] x) {
    double r = radius(x);
    return r == 0 ? 0 : 4 * Math.exp(-r / 5) / (x.length * r);
  }

  private static double cosineTerm(double[] x) {
    double sum = 0;
    for (double coordinate : x) {
      sum += Math.cos(TWO_PI * coordinate);
    }
    return Math.exp(sum / x.length);
  }
}
