package io.optim.genetic;

import io.optim.core.internal.Checks;
import io.optim.genetic.internal.GeneticMessages;
import java.util.random.RandomGenerator;

/**
 * The operator of a genetic algorithm that chooses the members which may become parents. Like every
 * operator, it must keep no state, and must draw random numbers only from the generator that it is
 * given.
 */
@FunctionalInterface
public interface Selection {
  /**
   * Returns the indices of the selected members, which must be as many as the values and may
   * repeat. Lower values are better.
   */
  int[] select(double[] values, RandomGenerator random);

  /**
   * Returns roulette-wheel selection, which chooses each member with a probability proportional to
   * its fitness.
   */
  static Selection roulette(Fitness fitness) {
    return new RouletteSelection(Checks.present("fitness", fitness));
  }

  /** Returns roulette-wheel selection with the fitness {@link Fitness#rank()}. */
  static Selection rank() {
    return roulette(Fitness.rank());
  }

  /**
   * Returns tournament selection. Each selected member is the best of the given number of members,
   * which are drawn at random with replacement.
   */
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
