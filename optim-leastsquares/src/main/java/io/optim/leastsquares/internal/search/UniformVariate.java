package io.optim.leastsquares.internal.search;

/**
 * A single uniform number in [0, 1) from which a series of random choices is made. After each
 * choice the unused information is rescaled to [0, 1) again. Evenly spread numbers, such as one
 * coordinate of a Sobol sequence, therefore give evenly spread outcomes.
 */
final class UniformVariate {
  /** Multiplying by this factor, modulo 1, moves on to digits that the last draw did not use. */
  private static final double STRIDE = 37.61803398874989;

  private double u;

  UniformVariate(double u) {
    this.u = u;
  }

  /** Returns true with the given probability. */
  boolean bernoulli(double probability) {
    boolean happens = u < probability;
    u = happens ? u / probability : (u - probability) / (1 - probability);
    return happens;
  }

  /** Returns −1 with the given probability, and otherwise 1. */
  double sign(double negativeProbability) {
    return bernoulli(1 - negativeProbability) ? 1 : -1;
  }

  double uniform() {
    double drawn = u;
    u = u * STRIDE % 1;
    return drawn;
  }

  /** Returns an integer from 0 up to, but not including, the count. */
  int index(int count) {
    return Math.min(count - 1, (int) (uniform() * count));
  }

  /** Returns a number between the limits whose logarithm is uniformly distributed. */
  double logUniform(double min, double max) {
    return min * Math.pow(max / min, uniform());
  }
}
