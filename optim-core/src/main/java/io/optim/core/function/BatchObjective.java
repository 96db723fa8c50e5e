package io.optim.core.function;

/**
 * A function that takes many points at once: a generation, or the points of a finite difference.
 * This is where a cluster or a GPU plugs in. Each point counts as one evaluation.
 */
@FunctionalInterface
public interface BatchObjective extends Objective {
  /** Returns one value for each point, in order. The arrays are the function's to keep. */
  double[] values(double[][] points);

  @Override
  @SuppressWarnings("FunctionalInterfaceMethodChanged") // A point is a batch of one.
  default double value(double[] x) {
    return values(new double[][] {x.clone()})[0];
  }
}
