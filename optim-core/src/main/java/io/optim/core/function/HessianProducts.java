package io.optim.core.function;

/** A function that multiplies by its Hessian without forming it, as truncated Newton needs. */
public interface HessianProducts extends DifferentiableObjective {
  /** Writes ∇²f(x) v into {@code product}, which arrives zeroed. Keep none of the arrays. */
  void hessianTimes(double[] x, double[] v, double[] product);
}
