package io.optim.core.function;

import io.optim.core.internal.Checks;
import io.optim.core.internal.difference.DifferenceGradient;
import io.optim.core.internal.difference.DifferenceHessian;
import io.optim.core.internal.difference.Probes;
import java.util.function.UnaryOperator;

/** Derivatives from values. A run takes these by itself when the function gives none. */
public final class FiniteDifferences {
  private FiniteDifferences() {}

  /**
   * Forward differences: about eight digits from n + 1 calls. The step is √ε |x_i|; where that is
   * lost in rounding, central differences take over.
   */
  public static double[] forwardGradient(Objective f, double... x) {
    double[] gradient = new double[x.length];
    differences(f, x).estimate(x, f.value(x.clone()), gradient);
    return gradient;
  }

  /** Central differences, each variable's step chosen by trial: about ten digits. */
  public static double[] centralGradient(Objective f, double... x) {
    double[] gradient = new double[x.length];
    differences(f, x).calibrate(x, f.value(x.clone()), gradient);
    return gradient;
  }

  /** The Hessian, from differences of the gradient if f gives one and of values otherwise. */
  public static double[][] hessian(Objective f, double... x) {
    DifferenceGradient differences = differences(f, x);
    double[][] hessian = new double[x.length][x.length];
    if (f instanceof DifferentiableObjective smooth) {
      UnaryOperator<double[]> gradientAt =
          point -> {
            double[] gradient = new double[x.length];
            smooth.valueAndGradient(point.clone(), gradient);
            return gradient;
          };
      DifferenceHessian.fromGradients(
          Probes.of(f::value), gradientAt, x, gradientAt.apply(x), x, hessian);
    } else {
      DifferenceHessian.fromValues(
          Probes.of(f::value), x, differences.hessianSteps(x, f.value(x.clone())), hessian);
    }
    return hessian;
  }

  static DifferenceGradient differences(Objective f, double[] x) {
    Checks.present("f", f).checkDimension(Checks.finiteCopy("x", x).length);
    return new DifferenceGradient(Probes.of(f::value), x);
  }
}
