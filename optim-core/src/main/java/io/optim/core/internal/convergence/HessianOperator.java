package io.optim.core.internal.convergence;

/** Products Bv with the Hessian at a site, in its free variables. */
@FunctionalInterface
interface HessianOperator {
  /** Writes Bv. {@code expected} is a guess at v'Bv, or NaN. */
  void multiply(double[] v, double expected, double[] out);
}
