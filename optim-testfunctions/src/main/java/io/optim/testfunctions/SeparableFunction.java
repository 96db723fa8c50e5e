package io.optim.testfunctions;

import io.optim.core.function.TwiceDifferentiableObjective;
import java.util.Arrays;

/**
 * A separable function Σ φ_i(x_i), which is given by its term φ and the term's first two
 * derivatives.
 */
record SeparableFunction(Term term, Term slope, Term curvature)
    implements TwiceDifferentiableObjective {
  /** A function of x_i, which may also depend on i and n. */
  @FunctionalInterface
  interface Term {
    double at(double x, int i, int n);
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += term.at(x[i], i, x.length);
    }
    return sum;
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    Arrays.setAll(gradient, i -> slope.at(x[i], i, x.length));
    return value(x);
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    for (int i = 0; i < x.length; i++) {
      hessian[i][i] = curvature.at(x[i], i, x.length);
    }
  }
}
