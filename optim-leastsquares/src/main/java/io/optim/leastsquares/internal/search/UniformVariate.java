package io.optim.leastsquares.internal.search;

/**
 * One uniform number in [0, 1), spent on a series of choices. What a choice leaves of it is uniform
 * again, so that evenly spread numbers give evenly spread outcomes.
 */
final class UniformVariate {
  /** Multiplying by it moves on to digits that the last choice has not used. */
  private static final double STRIDE = 37.61803398874989;

  private double u;

  UniformVariate(double u) {
    this.u = u;
  }

  /** True with the given probability. */
  boolean bernoulli(double probability) {
    boolean happens = u < probability;
    u = happens ? u / probability : (u - probability) / (1 - probability);
    return happens;
  }

  /** −1 with the given probability, and otherwise 1. */
  double sign(double negativeProbability) {
    return bernoulli(1 - negativeProbability) ? 1 : -1;
  }

  double uniform() {
    double drawn = u;
    u = u * STRIDE % 1;
    return drawn;
  }

  int index(int count) {
    return Math.min(count - 1, (int) (uniform() * count));
  }

  /** Between the two, evenly on a logarithmic scale. */
  double logUniform(double min, double max) {
    return min * Math.pow(max / min, uniform());
  }
}
