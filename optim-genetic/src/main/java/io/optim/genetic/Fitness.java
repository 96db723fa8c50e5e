package io.optim.genetic;

import io.optim.core.internal.Checks;
import io.optim.genetic.internal.GeneticMessages;
import io.optim.genetic.internal.Ranking;
import java.util.Arrays;

/** Converts the objective values of a population into the weights of roulette-wheel selection. */
@FunctionalInterface
public interface Fitness {
  /**
   * Returns one weight for each value. The weights must be finite and not negative, and a lower
   * value must never get a lower weight. The values are those being minimised, with +∞ where the
   * function is not defined.
   */
  double[] of(double[] values);

  /**
   * Returns the fitness (worst − f)/(worst − best) + 1/size, where size is that of the population.
   * It does not depend on the scale or the offset of f, and accepts values of either sign. A value
   * that is not finite gets the weight 0.
   */
  static Fitness windowed() {
    return values -> {
      // The values are halved so that their differences cannot overflow.
      double best = Arrays.stream(values).filter(Double::isFinite).min().orElse(0) / 2;
      double worst = Arrays.stream(values).filter(Double::isFinite).max().orElse(0) / 2;
      return Arrays.stream(values)
          .map(
              f ->
                  Double.isFinite(f)
                      ? (worst > best ? (worst - f / 2) / (worst - best) : 0) + 1.0 / values.length
                      : 0)
          .toArray();
    };
  }

  /**
   * Returns the textbook fitness 1/f. It throws {@link IllegalArgumentException} when it meets a
   * value that is not positive.
   */
  static Fitness reciprocal() {
    return values ->
        Arrays.stream(values)
            .map(
                f ->
                    1
                        / Math.max(
                            Double.MIN_NORMAL,
                            Checks.require(
                                f > 0,
                                GeneticMessages.VALUE_UNDER_RECIPROCAL_FITNESS,
                                GeneticMessages.POSITIVE_UNLESS_WINDOWED,
                                f)))
            .toArray();
  }

  /**
   * Returns the fitness that counts the members which are no better than the given one. The best
   * member gets the size of the population, and the worst gets 1 unless it is tied.
   */
  static Fitness rank() {
    return values -> {
      int[] order = Ranking.order(values);
      double[] weights = new double[values.length];
      for (int k = 0; k < order.length; k++) {
        boolean tied = k > 0 && values[order[k]] == values[order[k - 1]];
        weights[order[k]] = tied ? weights[order[k - 1]] : order.length - k;
      }
      return weights;
    };
  }
}
