package io.optim.constrained.internal.nlp;

import io.optim.core.Evaluator;
import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;

/** min f(x) over a box, with limits on some rows c(x). */
public interface NonlinearProgram {
  /** The evaluator behind it. */
  Evaluator evaluator();

  /** The bounds of the variables. */
  BoxBounds variableBounds();

  /** The limits of the rows. */
  BoxBounds constraintBounds();

  /** The size that variable j has near zero. */
  double scale(int j);

  /** Evaluates at a place within the box. */
  NlpPoint evaluate(double[] x);

  /** ∇²f − Σ λ_i ∇²c_i, if the user's functions give their Hessians. */
  Optional<RowMatrix> lagrangianHessian(NlpPoint at, double[] multipliers);

  /** The sample, bettered as far as needs no call. */
  default NlpPoint resetSlack(NlpPoint point) {
    return point;
  }

  /** How many of its sizes away the test of convergence may try a variable. */
  default double maxProbeDistance() {
    return Double.POSITIVE_INFINITY;
  }

  /** Whether no first derivative is differenced. */
  default boolean hasGivenDerivatives() {
    return evaluator().hasGradient() && evaluator().hasJacobian();
  }

  /** |x_j|, but at least its scale. */
  default double magnitude(double[] x, int j) {
    return Vectors.magnitude(x[j], scale(j));
  }
}
