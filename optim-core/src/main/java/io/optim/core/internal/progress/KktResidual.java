package io.optim.core.internal.progress;

import io.optim.core.Bounds;
import io.optim.core.Stepper;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.evaluation.EvaluatedPoint;
import io.optim.core.internal.evaluation.EvaluationContext;
import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Measures how far a feasible point is from meeting the first-order conditions of a minimum. */
public final class KktResidual {
  private KktResidual() {}

  /** Returns the residual at the iterate of a method, or NaN if it has no gradient there. */
  public static double of(Stepper stepper, EvaluationContext context) {
    Stepper source = StagedStepper.innermost(stepper);
    if (source instanceof ReformulatedStepper reformulated) {
      return reformulated.kktResidual();
    }
    ConstraintSet constraints = context.problem().constraints();
    Optional<double[]> lambda = constraints == null ? Optional.empty() : source.multipliers();
    return StagedStepper.iterateWithGradient(stepper)
        .map(
            at ->
                constraints == null || lambda.isEmpty()
                    ? projectedNorm(at.gradient(), at.x(), context.box())
                    : of(at, lambda.get(), constraints.limits(), context.box()))
        .orElse(Double.NaN);
  }

  /** Returns ‖g‖ without the components that press x against a bound. */
  public static double projectedNorm(double[] g, double[] x, @Nullable Bounds box) {
    if (box == null) {
      return Vectors.norm(g);
    }
    double squares = 0;
    for (int i = 0; i < g.length; i++) {
      squares += x[i] == (g[i] > 0 ? box.lower(i) : box.upper(i)) ? 0 : g[i] * g[i];
    }
    return Math.sqrt(squares);
  }

  /**
   * Returns the larger of the projected norm of ∇f − Σ λ_i ∇c_i and the complementarity gap Σ |λ_i
   * (c_i − limit_i)|. The sign of λ_i selects the limit, and λ_i is left out if that is infinite.
   * Without the gap, a constraint that is not active could cancel ∇f.
   */
  private static double of(
      EvaluatedPoint at, double[] lambda, Bounds limits, @Nullable Bounds box) {
    double[] g = at.gradient().clone();
    double[] c = at.constraintState().values();
    RowMatrix jacobian = at.jacobian();
    double gap = 0;
    for (int i = 0; i < lambda.length; i++) {
      double limit = lambda[i] > 0 ? limits.lower(i) : limits.upper(i);
      if (lambda[i] != 0 && Double.isFinite(limit)) {
        Vectors.addScaled(g, -lambda[i], jacobian.row(i), g);
        gap += Math.abs(lambda[i] * (c[i] - limit));
      }
    }
    return Math.max(projectedNorm(g, at.x(), box), gap);
  }
}
