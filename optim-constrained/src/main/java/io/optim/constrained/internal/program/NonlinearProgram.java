package io.optim.constrained.internal.program;

import io.optim.core.Evaluator;
import java.util.Optional;

/** min f(x) over a box, with limits on some rows c(x). */
public interface NonlinearProgram {
  /** The evaluator behind it. */
  Evaluator f();

  /** The bounds of the variables. */
  Ranges box();

  /** The limits of the rows. */
  Ranges limits();

  /** The size that variable j has near zero. */
  double scale(int j);

  /** Evaluates at a place within the box. */
  NlpPoint at(double[] x);

  /** ∇²f − Σ λ_i ∇²c_i, if the user's functions give their Hessians. */
  Optional<double[][]> hessian(NlpPoint at, double[] multipliers);

  /** The sample, bettered as far as needs no call. */
  default NlpPoint settled(NlpPoint sample) {
    return sample;
  }

  /** How many of its sizes away the test of convergence may try a variable. */
  default double horizon() {
    return Double.POSITIVE_INFINITY;
  }

  /** Whether no first derivative is differenced. */
  default boolean isDifferentiable() {
    return f().hasGradient() && f().hasJacobian();
  }

  /** |x_j|, but at least its scale. */
  default double size(double[] x, int j) {
    return Math.max(Math.abs(x[j]), scale(j));
  }
}
