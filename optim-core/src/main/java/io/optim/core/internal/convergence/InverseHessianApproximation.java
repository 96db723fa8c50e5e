package io.optim.core.internal.convergence;

/**
 * A method's own estimate H of the inverse Hessian. It tells the judge when to look and where, and
 * is never taken as evidence.
 */
public interface InverseHessianApproximation {
  /** Writes −Hv. */
  void multiplyNegated(double[] v, double[] out);

  /** The entry of H for variable i before anything was learnt about how variables interact. */
  double diagonal(int i);

  /**
   * Whether a measured Jacobian has full rank. It shows curvature far below what differences of
   * gradients can, and so withdraws the caveat that f is flat; it decides nothing.
   */
  default boolean hasFullRank() {
    return false;
  }
}
