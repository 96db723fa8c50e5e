package io.optim.core.function;

/**
 * A function that takes many points at once, such as a generation or the points of a finite
 * difference. Implement it to evaluate them on a cluster or a GPU. Each point counts as one
 * evaluation.
 */
@FunctionalInterface
public interface BatchObjective extends Objective {
  /** Returns one value for each point, in order. The function may keep the arrays. */
  double[] values(double[][] points);

  @Override
  @SuppressWarnings("FunctionalInterfaceMethodChanged") // One point is a batch of one.
  default double value(double[] x) {
    return values(new double[][] {x.clone()})[0];
  }
}
