package io.optim.core.function;

/** A function that also gives its Hessian. */
public interface TwiceDifferentiableObjective extends DifferentiableObjective {
  /** Writes the whole of ∇²f(x) into {@code hessian}, which arrives zeroed. Keep neither array. */
  void hessian(double[] x, double[][] hessian);
}
