package io.optim.core.function;

/** A function that gives its Hessian as well as its gradient. */
public interface TwiceDifferentiableObjective extends DifferentiableObjective {
  /**
   * Writes both triangles of ∇²f(x) into {@code hessian}, which arrives zeroed. Do not keep either
   * array.
   */
  void hessian(double[] x, double[][] hessian);
}
