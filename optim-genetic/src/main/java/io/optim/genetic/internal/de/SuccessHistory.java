package io.optim.genetic.internal.de;

import io.optim.core.internal.linear.Vectors;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * The memory of SHADE. It holds the means of the scale factors F and crossover rates CR that
 * succeeded in recent generations, and new parameters are drawn around them.
 */
final class SuccessHistory {
  /** The number of successful generations that are remembered. */
  private static final int MEMORY_SIZE = 6;

  private static final double INITIAL_MEAN = 0.5;

  /** The scale of the Cauchy distribution of F, and the standard deviation of CR. */
  private static final double SPREAD = 0.1;

  private final double[] scales = Vectors.filled(MEMORY_SIZE, INITIAL_MEAN);
  private final double[] rates = Vectors.filled(MEMORY_SIZE, INITIAL_MEAN);
  private int next;

  /** The scale factor F and the crossover rate CR of one trial. */
  record Parameters(double scale, double rate) {}

  /**
   * Draws the parameters of a trial around a random entry of the memory. F has a Cauchy
   * distribution, is drawn again until it is positive, and is capped at 1. CR has a normal
   * distribution, and is clipped to [0, 1].
   */
  Parameters draw(RandomGenerator random) {
    int slot = random.nextInt(MEMORY_SIZE);
    double scale;
    do {
      scale = scales[slot] + SPREAD * nextCauchy(random);
    } while (scale <= 0);
    return new Parameters(
        Math.min(1, scale), Math.max(0, Math.min(1, rates[slot] + SPREAD * random.nextGaussian())));
  }

  /**
   * Records the weighted Lehmer means Σ w p² / Σ w p of a generation's parameters, where the weight
   * of a trial is its improvement. A generation without an improvement is ignored.
   */
  void update(Parameters[] tried, double[] improvements) {
    double largest = Vectors.maxAbs(improvements);
    if (largest > 0) {
      scales[next] = lehmerMean(k -> tried[k].scale(), improvements, largest);
      rates[next] = lehmerMean(k -> tried[k].rate(), improvements, largest);
      next = (next + 1) % MEMORY_SIZE;
    }
  }

  /**
   * Draws x/y for a point that is uniform in the unit half disc, which is the tangent of a uniform
   * angle.
   */
  private static double nextCauchy(RandomGenerator random) {
    while (true) {
      double x = 2 * random.nextDouble() - 1;
      double y = 1 - random.nextDouble();
      if (x * x + y * y <= 1) {
        return x / y;
      }
    }
  }

  private static double lehmerMean(
      IntToDoubleFunction parameter, double[] improvements, double largest) {
    double squares = 0;
    double sum = 0;
    for (int k = 0; k < improvements.length; k++) {
      double p = parameter.applyAsDouble(k);
      squares += improvements[k] / largest * p * p;
      sum += improvements[k] / largest * p;
    }
    return sum > 0 ? squares / sum : 0;
  }
}
