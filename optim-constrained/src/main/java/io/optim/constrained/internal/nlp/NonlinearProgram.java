package io.optim.constrained.internal.nlp;

import io.optim.core.Evaluator;
import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;

/**
 * The problem of minimising f(x) subject to bounds on the variables x and on the constraints c(x).
 * A constraint whose two bounds are equal is an equality. The Lagrangian is f − Σ λ_i c_i, so the
 * multiplier of an active lower bound is positive, and that of an active upper bound is negative.
 */
public interface NonlinearProgram {
  /** Returns the evaluator of the user's problem, through which every call goes. */
  Evaluator evaluator();

  /** Returns the bounds on the variables. */
  BoxBounds variableBounds();

  /** Returns the bounds on the values of the constraints. */
  BoxBounds constraintBounds();

  /** Returns the size that variable j is taken to have when it is near zero. */
  double scale(int j);

  /** Evaluates the functions at a point within the bounds on the variables. */
  NlpPoint evaluate(double[] x);

  /** Returns ∇²f − Σ λ_i ∇²c_i, if all of the user's functions give their Hessians. */
  Optional<RowMatrix> lagrangianHessian(NlpPoint at, double[] multipliers);

  /** Returns the point with any slack variable at its best value, which costs no call. */
  default NlpPoint resetSlack(NlpPoint point) {
    return point;
  }

  /** Returns how far the optimality check may move a variable, in multiples of its size. */
  default double maxProbeDistance() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns whether the user gives every first derivative, so that none is differenced. */
  default boolean hasGivenDerivatives() {
    return evaluator().hasGradient() && evaluator().hasJacobian();
  }

  /** Returns the size by which a step in variable j is measured at x, given its least size. */
  default double size(double[] x, int j, double minSize) {
    return Vectors.magnitude(x[j], minSize);
  }

  /** Returns the larger of |x_j| and the scale of variable j. */
  default double magnitude(double[] x, int j) {
    return Vectors.magnitude(x[j], scale(j));
  }
}
