package io.optim.leastsquares.internal.search;

import java.util.List;

/**
 * Draws starting values for the nonlinear parameters, on scales that the data suggest. It also
 * describes the symmetries of the model, by which different parameters give the same curve.
 */
interface ParameterSampler {
  /** Returns the nonlinear parameters, each after those on whose values its own scale depends. */
  int[] order();

  /**
   * Draws a value for parameter j, which may be NaN. In the point, the parameters before j in
   * {@link #order()} have their values, and those still to be drawn are 1 or the nearest bound.
   */
  double draw(int j, double[] point, DataFeatures features, UniformVariate variate);

  /** Returns the parameters of each additive term of the model, if its terms are known. */
  default List<int[]> groups() {
    return List.of();
  }

  /**
   * Returns a logarithmic measure of how high the model's frequencies are, and of how many periods
   * its phases are from zero. Of two equally good fits, the one with the lower measure is
   * preferred.
   */
  double oscillation(double[] point);

  /**
   * Returns, for each two terms of the same form that are out of order, the point that swaps them.
   */
  default List<double[]> reorderings(double[] point) {
    return List.of();
  }

  /**
   * Returns points in which parameter j is a lower frequency or a smaller phase that the rows may
   * not distinguish from its present value.
   */
  List<double[]> aliases(int j, double[] point);

  /** Returns half the period of parameter j if it is a phase, and otherwise NaN. */
  double halfPeriod(int j, double[] point);
}
