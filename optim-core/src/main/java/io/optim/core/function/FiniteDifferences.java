package io.optim.core.function;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.difference.DifferenceGradient;
import io.optim.core.internal.difference.DifferenceHessian;
import io.optim.core.internal.difference.DifferenceTable;
import io.optim.core.internal.difference.StencilEvaluator;
import io.optim.core.internal.linear.Vectors;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Estimates derivatives by finite differences. A run does this by itself when the function gives
 * none.
 */
public final class FiniteDifferences {
  private FiniteDifferences() {}

  /**
   * Returns the gradient by forward differences, which give about eight digits from n + 1 calls.
   * The step is √ε |x_i|. Where that is lost in rounding, central differences are used instead.
   */
  public static double[] forwardGradient(Objective f, double... x) {
    double[] gradient = new double[x.length];
    DifferenceGradient differences = differences(f, x);
    double value = f.value(x.clone());
    differences.estimate(x, value, () -> noise(f, x, value), gradient);
    return gradient;
  }

  /**
   * Returns the gradient by central differences, which give about ten digits. The noise in f sets
   * the step of each variable.
   */
  public static double[] centralGradient(Objective f, double... x) {
    double[] gradient = new double[x.length];
    DifferenceGradient differences = differences(f, x);
    double value = f.value(x.clone());
    differences.calibrate(x, value, noise(f, x, value), gradient);
    return gradient;
  }

  /**
   * Returns the Hessian, from differences of the gradient if f gives one, and of values otherwise.
   */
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
          StencilEvaluator.of(f::value), gradientAt, x, gradientAt.apply(x), scale(x), hessian);
    } else {
      double value = f.value(x.clone());
      DifferenceHessian.fromValues(
          StencilEvaluator.of(f::value),
          x,
          differences.hessianSteps(x, value, () -> noise(f, x, value)),
          hessian);
    }
    return hessian;
  }

  static StencilEvaluator stencil(Objective f, double[] x) {
    Checks.present("f", f).checkDimension(Checks.finiteCopy(literal("x"), x).length);
    return StencilEvaluator.of(f::value);
  }

  static IntToDoubleFunction scale(double[] x) {
    return i -> Vectors.typicalSize(x[i]);
  }

  private static DifferenceGradient differences(Objective f, double[] x) {
    return new DifferenceGradient(stencil(f, x), x, scale(x));
  }

  private static double noise(Objective f, double[] x, double value) {
    return DifferenceTable.noise(StencilEvaluator.of(f::value), x, value, scale(x));
  }
}
