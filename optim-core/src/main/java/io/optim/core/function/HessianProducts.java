package io.optim.core.function;

/**
 * A function that multiplies a vector by its Hessian without forming the matrix. The truncated
 * Newton method uses such products.
 */
public interface HessianProducts extends DifferentiableObjective {
  /** Writes ∇²f(x) v into {@code product}, which arrives zeroed. Do not keep any of the arrays. */
  void hessianTimes(double[] x, double[] v, double[] product);
}
