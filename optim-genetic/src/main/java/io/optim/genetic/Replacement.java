package io.optim.genetic;

import io.optim.core.internal.Checks;
import io.optim.genetic.internal.GeneticMessages;
import io.optim.genetic.internal.Ranking;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The operator of a genetic algorithm that chooses the next population from the parents and an
 * equal number of offspring.
 */
@FunctionalInterface
public interface Replacement {
  /**
   * Returns the indices of the survivors, which must be half as many as the values. The first half
   * of the values belongs to the parents and the second to the offspring, and lower values are
   * better.
   */
  int[] survivors(double[] values, RandomGenerator random);

  /**
   * Returns generational replacement with elitism. The offspring survive, except that the given
   * number of the best parents replace the worst of them.
   */
  static Replacement generational(int elite) {
    Checks.atLeast(GeneticMessages.ELITE, elite, 0);
    return (values, random) -> {
      int size = values.length / 2;
      Checks.require(
          elite < size,
          GeneticMessages.ELITE,
          GeneticMessages.SMALLER_THAN_POPULATION.with(size),
          elite);
      int[] survivors = IntStream.range(size, 2 * size).toArray();
      if (elite > 0) {
        int[] parents = Ranking.order(Arrays.copyOf(values, size));
        int[] offspring = Ranking.order(Arrays.copyOfRange(values, size, 2 * size));
        for (int k = 0; k < elite; k++) {
          survivors[offspring[size - 1 - k]] = parents[k];
        }
      }
      return survivors;
    };
  }

  /**
   * Returns the replacement that keeps the best of the parents and the offspring together. To
   * preserve diversity, a member that repeats another's value survives only if there are too few
   * distinct values.
   */
  static Replacement best() {
    return (values, random) -> {
      int[] order = Ranking.order(values);
      int[] survivors = new int[values.length / 2];
      int count = 0;
      for (int pass = 0; pass < 2; pass++) {
        for (int k = 0; k < order.length && count < survivors.length; k++) {
          boolean repeat = k > 0 && values[order[k]] == values[order[k - 1]];
          if (repeat == (pass == 1)) {
            survivors[count++] = order[k];
          }
        }
      }
      return survivors;
    };
  }
}
