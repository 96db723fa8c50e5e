package io.optim.constrained.internal.nlp;

import io.optim.core.Point;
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
  double[][] jacobian();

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
        && Vectors.isFinite(point().jacobian());
  }

  /** ∇f − Σ λ_i ∇c_i. */
  default double[] lagrangianGradient(double[] multipliers) {
    double[] sum = gradient().clone();
    double[][] jacobian = jacobian();
    for (int i = 0; i < jacobian.length; i++) {
      if (multipliers[i] != 0) {
        Vectors.addScaled(sum, -multipliers[i], jacobian[i], sum);
      }
    }
    return sum;
  }
}
