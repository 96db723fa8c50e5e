package io.optim.core.internal.evaluation;

import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.difference.DifferenceGradient;
import io.optim.core.internal.difference.DifferenceHessian;
import io.optim.core.internal.difference.DifferenceJacobian;
import io.optim.core.internal.difference.DifferenceTable;
import io.optim.core.internal.difference.StencilEvaluator;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Supplies, by finite differences within one run, the derivatives that the functions do not give.
 */
final class DifferencedDerivatives {
  private final EvaluationContext context;
  private final StencilEvaluator stencil;
  private final @Nullable ConstraintDifferences constrained;
  private @Nullable DifferenceGradient gradients;
  private @Nullable DifferenceJacobian residualJacobians;
  private boolean centralJacobians;

  DifferencedDerivatives(EvaluationContext context) {
    this.context = context;
    stencil =
        new StencilEvaluator(
            points -> context.caller().values(points).values(), context::lower, context::upper);
    ConstraintSet constraints = context.problem().constraints();
    constrained = constraints == null ? null : new ConstraintDifferences(context, constraints);
  }

  /** Returns the standard deviation of the noise in f, measuring it unless it is known nearby. */
  double noise(EvaluatedPoint point) {
    OptionalDouble known =
        gradients == null ? OptionalDouble.empty() : gradients.noiseNear(point.value());
    return known.orElseGet(
        () -> DifferenceTable.noise(stencil, point.x(), point.value(), context::scale));
  }

  /** Writes the gradient, and returns whether the differences' steps were chosen for this point. */
  boolean gradient(EvaluatedPoint point, double[] gradient) {
    if (constrained != null) {
      return constrained.complete(point, gradient);
    }
    if (!Double.isFinite(point.value())) {
      Arrays.fill(gradient, Double.NaN);
      return false;
    }
    ResidualLinearization linearization = point.linearization();
    return linearization != null
        ? residualJacobian(point, linearization, gradient)
        : gradients().estimate(point.x(), point.value(), point::noise, gradient);
  }

  /** Writes the gradient by central differences whose steps suit this point, as all later are. */
  void refinedGradient(EvaluatedPoint point, double[] gradient) {
    if (constrained != null) {
      constrained.switchToCentral();
      constrained.complete(point, gradient);
    } else if (point.linearization() == null) {
      gradients().calibrate(point.x(), point.value(), point.noise(), gradient);
    } else {
      centralJacobians = true;
      gradient(point, gradient);
    }
  }

  /** Uses forward differences until they fail or a refined gradient is asked for, then central. */
  private boolean residualJacobian(
      EvaluatedPoint point, ResidualLinearization linearization, double[] gradient) {
    int n = context.dimension();
    if (residualJacobians == null) {
      residualJacobians =
          new DifferenceJacobian(
              context.caller()::residuals, context::lower, context::upper, n, context::scale);
    }
    double[] residuals = linearization.residuals();
    double[][] columns = new double[n + 1][residuals.length];
    centralJacobians =
        centralJacobians || !residualJacobians.forward(point.x(), residuals, columns);
    if (centralJacobians) {
      residualJacobians.central(point.x(), residuals, columns);
    }
    linearization.factorColumns(columns, gradient);
    return centralJacobians;
  }

  /** Writes the Hessian from differences of the function's own gradients. */
  void hessianFromGradients(EvaluatedPoint point, double[][] hessian) {
    EvaluatedPoint neighbour = EvaluatedPoint.unevaluated(context);
    UnaryOperator<double[]> gradientAt =
        x -> {
          neighbour.moveTo(x, 0, x);
          return Double.isFinite(neighbour.value())
              ? neighbour.gradient()
              : Vectors.filled(x.length, Double.NaN);
        };
    DifferenceHessian.fromGradients(
        stencil, gradientAt, point.x(), point.gradient(), context::scale, hessian);
  }

  /** Writes the Hessian from second differences of the function's values. */
  void hessianFromValues(EvaluatedPoint point, double[][] hessian) {
    DifferenceHessian.fromValues(
        stencil,
        point.x(),
        gradients().hessianSteps(point.x(), point.value(), point::noise),
        hessian);
  }

  /** The differencer holds several vectors, so it is made on first use. */
  private DifferenceGradient gradients() {
    if (gradients == null) {
      gradients = new DifferenceGradient(stencil, context.start(), context::scale);
    }
    return gradients;
  }
}
