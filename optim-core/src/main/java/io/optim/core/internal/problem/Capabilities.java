package io.optim.core.internal.problem;

import io.optim.core.function.BatchObjective;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.HessianProducts;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a problem's functions offer beyond their values. It is worked out once, when the problem is
 * made, and is the only place where a run looks at the type of the objective. Each of the first
 * five components is the objective itself if it has that type, and null otherwise.
 *
 * @param gradient the objective, if it gives its gradient
 * @param hessian the objective, if it gives its Hessian
 * @param hessianProducts the objective, if it multiplies vectors by its Hessian
 * @param residuals the objective, if it is a sum of squares that gives its terms
 * @param batch the objective, if it takes many points at once
 * @param traits what one of the library's own functions adds
 * @param constraintGradients whether the constraints give their gradients
 * @param constraintHessians whether every constraint gives its Hessian
 */
public record Capabilities(
    @Nullable DifferentiableObjective gradient,
    @Nullable TwiceDifferentiableObjective hessian,
    @Nullable HessianProducts hessianProducts,
    @Nullable Residuals residuals,
    @Nullable BatchObjective batch,
    FunctionTraits traits,
    ConstraintGradients constraintGradients,
    boolean constraintHessians) {
  /**
   * Whether any, and whether all, of the constraints give their gradients.
   *
   * @param any true if at least one does
   * @param all true if none lacks one, and so also if there are no constraints
   */
  public record ConstraintGradients(boolean any, boolean all) {}

  /** Works out the capabilities of an objective and of its constraints, if it has any. */
  public static Capabilities of(Objective f, @Nullable ConstraintSet constraints) {
    long given =
        constraints == null
            ? 0
            : IntStream.range(0, constraints.size()).filter(constraints::hasGradient).count();
    return new Capabilities(
        f instanceof DifferentiableObjective gradient ? gradient : null,
        f instanceof TwiceDifferentiableObjective hessian ? hessian : null,
        f instanceof HessianProducts products ? products : null,
        f instanceof Residuals residuals ? residuals : null,
        f instanceof BatchObjective batch ? batch : null,
        FunctionTraits.of(f),
        new ConstraintGradients(given > 0, constraints == null || given == constraints.size()),
        constraints == null || constraints.hasHessians());
  }

  /** Returns whether the objective and every constraint give their gradients. */
  public boolean hasAllGradients() {
    return gradient != null && constraintGradients.all();
  }

  /** Returns whether the objective or some constraint gives its gradient. */
  public boolean hasAnyGradient() {
    return gradient != null || constraintGradients.any();
  }

  /** Returns whether the objective and every constraint give their Hessians. */
  public boolean hasAllHessians() {
    return hessian != null && constraintHessians;
  }

  /** Returns whether a least-squares method can work on the objective. */
  public boolean isSumOfSquares() {
    return residuals != null || traits.residualQr() != null;
  }
}
