package io.optim.core;

import io.optim.core.internal.difference.DifferenceGradient;
import io.optim.core.internal.difference.DifferenceHessian;
import io.optim.core.internal.difference.Probes;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The derivatives that the function does not give, from its calls within one run. */
final class Differences {
  private final Probes probes;
  private final double[] start;
  private @Nullable DifferenceGradient gradients;

  Differences(Calls calls, double[] start, @Nullable Bounds box) {
    this.start = start;
    probes =
        box == null ? new Probes(calls::values) : new Probes(calls::values, box::lower, box::upper);
  }

  void gradient(double[] x, double value, double[] gradient) {
    if (Double.isFinite(value)) {
      gradients().estimate(x, value, gradient);
    } else {
      Arrays.fill(gradient, Double.NaN);
    }
  }

  /** By central differences from now on, with steps chosen for this place. */
  void refinedGradient(double[] x, double value, double[] gradient) {
    gradients().calibrate(x, value, gradient);
  }

  /** From the function's own gradients, which are taken at the point {@code beside}. */
  void hessianFromGradients(Point at, Point beside, double[][] hessian) {
    UnaryOperator<double[]> gradientAt =
        x -> {
          beside.moveTo(x);
          return Double.isFinite(beside.value())
              ? beside.gradient()
              : Vectors.filled(x.length, Double.NaN);
        };
    DifferenceHessian.fromGradients(probes, gradientAt, at.x(), at.gradient(), start, hessian);
  }

  void hessianFromValues(Point at, double[][] hessian) {
    DifferenceHessian.fromValues(
        probes, at.x(), gradients().hessianSteps(at.x(), at.value()), hessian);
  }

  /** Made on first use, as it holds several vectors. */
  private DifferenceGradient gradients() {
    if (gradients == null) {
      gradients = new DifferenceGradient(probes, start);
    }
    return gradients;
  }
}
