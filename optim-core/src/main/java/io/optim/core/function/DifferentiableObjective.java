package io.optim.core.function;

/** A function that gives its gradient with its value. */
@FunctionalInterface
public interface DifferentiableObjective extends Objective {
  /**
   * Returns f(x), and writes ∇f(x) into {@code gradient}, which arrives zeroed. Do not keep either
   * array.
   */
  double valueAndGradient(double[] x, double[] gradient);

  @Override
  default double value(double[] x) {
    return valueAndGradient(x, new double[x.length]);
  }
}
