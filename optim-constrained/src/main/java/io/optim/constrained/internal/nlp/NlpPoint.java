package io.optim.constrained.internal.nlp;

import io.optim.core.Point;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;

/**
 * The functions of a {@link NonlinearProgram} at one point. Its arrays are not copies and must not
 * be changed. Asking for a derivative may cost calls of the user's functions.
 */
public interface NlpPoint {
  /** Returns the underlying point of the user's problem. */
  Point point();

  /** Returns the variables of the program. */
  double[] x();

  /** Returns the value of the objective. */
  double value();

  /** Returns the values of the constraints. */
  double[] constraints();

  /** Returns the gradient of the objective. */
  double[] gradient();

  /** Returns the Jacobian, whose rows are the gradients of the constraints. */
  RowMatrix jacobian();

  /** Returns whether every constraint is met to within its tolerance. */
  boolean feasible();

  /** Returns whether the user's objective and all of the user's constraints have finite values. */
  default boolean isDefined() {
    return Double.isFinite(point().value()) && Vectors.isFinite(point().constraints());
  }

  /** Returns whether the user's functions have finite values and finite gradients. */
  default boolean hasFiniteDerivatives() {
    return isDefined()
        && Vectors.isFinite(point().gradient())
        && Internals.of(point()).jacobian().isFinite();
  }

  /** Returns the gradient of the Lagrangian, ∇f − Σ λ_i ∇c_i, as a new array. */
  default double[] lagrangianGradient(double[] multipliers) {
    double[] sum = gradient().clone();
    jacobian().addTransposeTimes(-1, multipliers, sum);
    return sum;
  }
}
