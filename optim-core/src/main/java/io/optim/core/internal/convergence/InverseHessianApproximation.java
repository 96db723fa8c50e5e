package io.optim.core.internal.convergence;

/**
 * A method's own approximation H of the inverse Hessian. The optimality check uses it to decide
 * when to run, and as a preconditioner, but never as evidence of convergence.
 */
public interface InverseHessianApproximation {
  /** Writes −Hv into {@code out}. */
  void multiplyNegated(double[] v, double[] out);

  /** Returns entry i of the diagonal matrix from which H began, before any updates. */
  double diagonal(int i);

  /**
   * Returns whether H comes from a Jacobian of full rank. A Jacobian resolves far smaller curvature
   * than differences of gradients do, so the reason then omits its warning that f is flat. The
   * outcome of the check does not depend on it.
   */
  default boolean hasFullRank() {
    return false;
  }
}
