package io.optim.core;

import io.optim.core.internal.difference.DifferenceGradient;
import io.optim.core.internal.difference.DifferenceHessian;
import io.optim.core.internal.difference.DifferenceJacobian;
import io.optim.core.internal.difference.DifferenceTable;
import io.optim.core.internal.difference.Probes;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The derivatives that the function does not give, from its calls within one run. */
final class Differences {
  private final Probes probes;
  private final double[] start;
  private final IntToDoubleFunction scale;
  private final IntToDoubleFunction lower;
  private final IntToDoubleFunction upper;
  private final Calls calls;
  private final @Nullable ConstraintDifferences rows;
  private @Nullable DifferenceGradient gradients;
  private @Nullable DifferenceJacobian jacobians;
  private boolean centralJacobians;

  Differences(Evaluator f, double[] start, @Nullable Bounds box) {
    calls = f.calls();
    this.start = start;
    scale = f::scale;
    lower = box == null ? i -> Double.NEGATIVE_INFINITY : box::lower;
    upper = box == null ? i -> Double.POSITIVE_INFINITY : box::upper;
    probes = new Probes(calls::values, lower, upper);
    ConstraintSet constraints = f.problem().constraintSet();
    rows = constraints == null ? null : new ConstraintDifferences(f, constraints, lower, upper);
  }

  double noise(Point at) {
    OptionalDouble known =
        gradients == null ? OptionalDouble.empty() : gradients.noiseNear(at.value());
    return known.orElseGet(() -> DifferenceTable.noise(probes, at.x(), at.value(), scale));
  }

  /** Writes the gradient, and returns whether its steps were chosen for this place. */
  boolean gradient(Point at, double[] gradient) {
    if (rows != null) {
      return rows.complete(at, gradient);
    }
    if (Double.isFinite(at.value())) {
      Linearization linear = at.linearization();
      return linear != null
          ? jacobian(at, linear, gradient)
          : gradients().estimate(at.x(), at.value(), at::noise, gradient);
    }
    Arrays.fill(gradient, Double.NaN);
    return false;
  }

  /** By central differences from now on, with steps that suit the noise at this place. */
  void refinedGradient(Point at, double[] gradient) {
    if (rows != null) {
      rows.sharpen();
      rows.complete(at, gradient);
    } else if (at.linearization() == null) {
      gradients().calibrate(at.x(), at.value(), at.noise(), gradient);
    } else {
      centralJacobians = true;
      gradient(at, gradient);
    }
  }

  /** By forward differences until those fail, or a sharper gradient has been asked for. */
  private boolean jacobian(Point at, Linearization linear, double[] gradient) {
    if (jacobians == null) {
      jacobians = new DifferenceJacobian(calls::residuals, lower, upper, start.length, scale);
    }
    double[][] columns = new double[start.length + 1][linear.residuals().length];
    centralJacobians = centralJacobians || !jacobians.forward(at.x(), linear.residuals(), columns);
    if (centralJacobians) {
      jacobians.central(at.x(), linear.residuals(), columns);
    }
    linear.adopt(columns, gradient);
    return centralJacobians;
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
    DifferenceHessian.fromGradients(probes, gradientAt, at.x(), at.gradient(), scale, hessian);
  }

  void hessianFromValues(Point at, double[][] hessian) {
    DifferenceHessian.fromValues(
        probes, at.x(), gradients().hessianSteps(at.x(), at.value(), at::noise), hessian);
  }

  /** Made on first use, as it holds several vectors. */
  private DifferenceGradient gradients() {
    if (gradients == null) {
      gradients = new DifferenceGradient(probes, start, scale);
    }
    return gradients;
  }
}
