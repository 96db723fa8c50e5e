package io.optim.leastsquares.internal.search;

import java.util.List;

/** Draws values for the parameters that are not linear, on scales that the data suggest. */
interface ParameterSampler {
  /** Those parameters, each after any whose value its own scale depends on. */
  int[] order();

  /** A value for parameter j, given those before it; the later ones are 1. It may be NaN. */
  double draw(int j, double[] point, DataFeatures features, UniformVariate variate);

  /** The parameters of each term, as far as the model shows its terms. */
  default List<int[]> groups() {
    return List.of();
  }

  /**
   * The logarithm of how fast the model oscillates, and how far it is wound on. Of two fits that
   * are as good, the calmer is wanted.
   */
  double oscillation(double[] point);

  /** The point with two terms of the same form exchanged, for each two that are out of order. */
  default List<double[]> reorderings(double[] point) {
    return List.of();
  }

  /** The point with a lower frequency or phase that the rows may not tell from parameter j. */
  List<double[]> aliases(int j, double[] point);

  /** Half a turn of parameter j, if it is a phase; otherwise NaN. */
  double halfPeriod(int j, double[] point);
}
