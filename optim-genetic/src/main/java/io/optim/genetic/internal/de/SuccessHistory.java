package io.optim.genetic.internal.de;

import io.optim.core.internal.linear.Vectors;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/** The values of F and CR that have worked lately, around which new ones are drawn. */
final class SuccessHistory {
  private static final int MEMORY_SIZE = 6;

  private static final double INITIAL_MEAN = 0.5;

  private static final double SPREAD = 0.1;

  private final double[] scales = Vectors.filled(MEMORY_SIZE, INITIAL_MEAN);
  private final double[] rates = Vectors.filled(MEMORY_SIZE, INITIAL_MEAN);
  private int next;

  /** The step factor F and the crossover rate CR of one trial. */
  record Parameters(double scale, double rate) {}

  /** F is Cauchy, drawn again until positive; CR is normal; both are cut off at 1. */
  Parameters draw(RandomGenerator random) {
    int slot = random.nextInt(MEMORY_SIZE);
    double scale;
    do {
      scale = scales[slot] + SPREAD * Math.tan(Math.PI * (random.nextDouble() - 0.5));
    } while (scale <= 0);
    return new Parameters(
        Math.min(1, scale), Math.max(0, Math.min(1, rates[slot] + SPREAD * random.nextGaussian())));
  }

  /** Records the Lehmer means Σ w p² / Σ w p of a generation, each trial weighted by its gain. */
  void update(Parameters[] tried, double[] improvements) {
    double largest = Vectors.maxAbs(improvements);
    if (largest > 0) {
      scales[next] = lehmerMean(k -> tried[k].scale(), improvements, largest);
      rates[next] = lehmerMean(k -> tried[k].rate(), improvements, largest);
      next = (next + 1) % MEMORY_SIZE;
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
