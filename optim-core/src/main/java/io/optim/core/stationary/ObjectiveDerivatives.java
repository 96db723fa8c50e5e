package io.optim.core.stationary;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.FiniteDifferences;
import io.optim.core.function.Objective;
import io.optim.core.function.TwiceDifferentiableObjective;

/**
 * The gradient and the Hessian of any objective. It uses the objective's own derivatives where
 * there are any, and finite differences otherwise.
 */
record ObjectiveDerivatives(Objective f) {

  /** The relative error assumed of an exact Hessian, which suffers only from rounding. */
  private static final double EXACT_HESSIAN_ERROR = 1e-12;

  /** The relative error assumed of a Hessian by finite differences. */
  private static final double DIFFERENCE_HESSIAN_ERROR = 1e-6;

  double[] gradient(double[] x) {
    if (f instanceof DifferentiableObjective smooth) {
      double[] gradient = new double[x.length];
      smooth.valueAndGradient(x.clone(), gradient);
      return gradient;
    }
    return FiniteDifferences.centralGradient(f, x);
  }

  double[][] hessian(double[] x) {
    if (f instanceof TwiceDifferentiableObjective twice) {
      double[][] hessian = new double[x.length][x.length];
      twice.hessian(x.clone(), hessian);
      return hessian;
    }
    return FiniteDifferences.hessian(f, x);
  }

  /** Returns the relative error that is assumed of {@link #hessian}. */
  double accuracy() {
    return f instanceof TwiceDifferentiableObjective
        ? EXACT_HESSIAN_ERROR
        : DIFFERENCE_HESSIAN_ERROR;
  }
}
