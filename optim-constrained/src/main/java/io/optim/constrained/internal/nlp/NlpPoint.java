package io.optim.constrained.internal.nlp;

import io.optim.core.Point;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;

/** A program's functions at one place. Its arrays are lent, and derivatives may cost calls. */
public interface NlpPoint {
  /** The user's point behind it. */
  Point point();

  /** The variables. */
  double[] x();

  /** The objective. */
  double value();

  /** The rows. */
  double[] constraints();

  /** The objective's gradient. */
  double[] gradient();

  /** The gradients of the rows. */
  RowMatrix jacobian();

  /** Whether each row is within its tolerance. */
  boolean feasible();

  /** Whether every function of the user's has a value. */
  default boolean isDefined() {
    return Double.isFinite(point().value()) && Vectors.isFinite(point().constraints());
  }

  /** Whether each has a gradient too. */
  default boolean hasFiniteDerivatives() {
    return isDefined()
        && Vectors.isFinite(point().gradient())
        && Internals.of(point()).jacobian().isFinite();
  }

  /** ∇f − Σ λ_i ∇c_i. */
  default double[] lagrangianGradient(double[] multipliers) {
    double[] sum = gradient().clone();
    jacobian().addTransposeTimes(-1, multipliers, sum);
    return sum;
  }
}
