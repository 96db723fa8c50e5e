package io.optim.genetic;

import io.optim.core.internal.Checks;
import io.optim.genetic.internal.GeneticMessages;
import io.optim.genetic.internal.Ranking;
import java.util.Arrays;

/** Turns a population's values into the weights of a roulette. */
@FunctionalInterface
public interface Fitness {
  /**
   * One weight for each value: finite, not negative, and never lower for a lower value. Values are
   * those being minimised, with +∞ where f is not defined.
   */
  double[] of(double[] values);

  /**
   * (worst − f)/(worst − best) + 1/size: indifferent to the scale, offset and sign of f. A value
   * that is not finite gets 0.
   */
  static Fitness windowed() {
    return values -> {
      // Halves cannot overflow when they are subtracted.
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
   * The textbook's 1/f. It throws {@link IllegalArgumentException} at a value that is not positive.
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

  /** The number of members that are no better: the size for the best, and 1 for the worst. */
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
