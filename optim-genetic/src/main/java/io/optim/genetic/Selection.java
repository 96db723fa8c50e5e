package io.optim.genetic;

import io.optim.core.internal.Checks;
import io.optim.genetic.internal.GeneticMessages;
import java.util.random.RandomGenerator;

/**
 * Chooses who may breed. Like every operator, it must keep no state and draw only from {@code
 * random}.
 */
@FunctionalInterface
public interface Selection {
  /** The indices of as many members as there are values; lower values are better. */
  int[] select(double[] values, RandomGenerator random);

  /** A roulette: each member's chance is its share of the total fitness. */
  static Selection roulette(Fitness fitness) {
    return new RouletteSelection(Checks.present("fitness", fitness));
  }

  /** A roulette on {@link Fitness#rank()}. */
  static Selection rank() {
    return roulette(Fitness.rank());
  }

  /** The best of so many members drawn at random, with replacement. */
  static Selection tournament(int size) {
    Checks.atLeast(GeneticMessages.TOURNAMENT_SIZE, size, 1);
    return (values, random) -> {
      int[] chosen = new int[values.length];
      for (int k = 0; k < chosen.length; k++) {
        int winner = random.nextInt(values.length);
        for (int round = 1; round < size; round++) {
          int rival = random.nextInt(values.length);
          winner = values[rival] < values[winner] ? rival : winner;
        }
        chosen[k] = winner;
      }
      return chosen;
    };
  }
}
