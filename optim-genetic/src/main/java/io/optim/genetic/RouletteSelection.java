package io.optim.genetic;

import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.genetic.internal.GeneticMessages;
import java.util.random.RandomGenerator;

/**
 * Roulette-wheel selection. It draws r uniformly from (0, total fitness], and takes the first
 * member whose cumulative fitness reaches r.
 */
record RouletteSelection(Fitness fitness) implements Selection {
  @Override
  public int[] select(double[] values, RandomGenerator random) {
    double[] cumulative = cumulativeWeights(values);
    int[] chosen = new int[values.length];
    for (int k = 0; k < chosen.length; k++) {
      double r = (1 - random.nextDouble()) * cumulative[values.length - 1];
      int low = 0;
      for (int high = values.length - 1; low < high; ) {
        int middle = (low + high) >>> 1;
        if (cumulative[middle] >= r) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      chosen[k] = low;
    }
    return chosen;
  }

  /**
   * Returns the running sums of the fitnesses, divided by the largest fitness so that the total
   * cannot overflow. If every fitness is zero, the members get equal weights.
   */
  private double[] cumulativeWeights(double[] values) {
    double[] weights = fitness.of(values);
    Checks.require(
        weights.length == values.length,
        GeneticMessages.NUMBER_OF_FITNESSES,
        GeneticMessages.SIZE_OF_POPULATION,
        weights.length);
    double largest = Vectors.maxAbs(weights);
    double[] cumulative = new double[weights.length];
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      Checks.nonNegative(GeneticMessages.FITNESS, weights[i]);
      total += largest > 0 ? weights[i] / largest : 1;
      cumulative[i] = total;
    }
    return cumulative;
  }
}
