package io.optim.core.internal.convergence;

/** Multiplies vectors by the Hessian B at a candidate point, restricted to the free variables. */
@FunctionalInterface
interface HessianOperator {
  /**
   * Writes Bv into {@code out}.
   *
   * @param expected an estimate of v'Bv from which to choose a difference step, or NaN
   */
  void multiply(double[] v, double expected, double[] out);
}
