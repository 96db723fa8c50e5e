package io.optim.genetic.internal.de;

import io.optim.core.internal.linear.Vectors;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/** The values of F and CR that have worked lately, around which new ones are drawn. */
final class SuccessHistory {
  private static final int LENGTH = 6;

  private final double[] scales = Vectors.filled(LENGTH, 0.5);
  private final double[] rates = Vectors.filled(LENGTH, 0.5);
  private int next;

  /** The step factor F and the crossover rate CR of one trial. */
  record Parameters(double scale, double rate) {}

  /** F is Cauchy, drawn again until positive; CR is normal; both are cut off at 1. */
  Parameters draw(RandomGenerator random) {
    int slot = random.nextInt(LENGTH);
    double scale;
    do {
      scale = scales[slot] + 0.1 * Math.tan(Math.PI * (random.nextDouble() - 0.5));
    } while (scale <= 0);
    return new Parameters(
        Math.min(1, scale), Math.max(0, Math.min(1, rates[slot] + 0.1 * random.nextGaussian())));
  }

  /** Records the Lehmer means Σ w p² / Σ w p of a generation, each trial weighted by its gain. */
  void learn(Parameters[] tried, double[] gains) {
    double largest = Vectors.maxAbs(gains);
    if (largest > 0) {
      scales[next] = lehmerMean(k -> tried[k].scale(), gains, largest);
      rates[next] = lehmerMean(k -> tried[k].rate(), gains, largest);
      next = (next + 1) % LENGTH;
    }
  }

  private static double lehmerMean(IntToDoubleFunction parameter, double[] gains, double largest) {
    double squares = 0;
    double sum = 0;
    for (int k = 0; k < gains.length; k++) {
      double p = parameter.applyAsDouble(k);
      squares += gains[k] / largest * p * p;
      sum += gains[k] / largest * p;
    }
    return sum > 0 ? squares / sum : 0;
  }
}
