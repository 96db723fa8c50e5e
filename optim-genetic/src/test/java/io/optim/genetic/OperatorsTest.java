package io.optim.genetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.optim.core.Bounds;
import io.optim.core.internal.linear.Vectors;
import io.optim.genetic.internal.Ranking;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares seeded samples of each operator with its distribution. The tolerances are about five
 * standard errors.
 */
class OperatorsTest {
  private static final int DRAWS = 40_000;
  private static final double INF = Double.POSITIVE_INFINITY;

  private final RandomGenerator random = new SplittableRandom(1);

  static Stream<Arguments> selections() {
    return Stream.of(
        arguments(
            Selection.roulette(Fitness.reciprocal()), new double[] {2 / 7.0, 4 / 7.0, 0, 1 / 7.0}),
        arguments(
            Selection.roulette(Fitness.windowed()),
            new double[] {11 / 29.0, 15 / 29.0, 0, 3 / 29.0}),
        arguments(
            Selection.roulette(values -> new double[4]), new double[] {0.25, 0.25, 0.25, 0.25}),
        arguments(Selection.rank(), new double[] {0.3, 0.4, 0.1, 0.2}),
        arguments(Selection.tournament(2), new double[] {5 / 16.0, 7 / 16.0, 1 / 16.0, 3 / 16.0}));
  }

  @ParameterizedTest
  @MethodSource("selections")
  void selectionHasItsProbabilities(Selection selection, double[] expected) {
    double[] shares = new double[4];
    for (int k = 0; k < DRAWS; k++) {
      Arrays.stream(selection.select(new double[] {2, 1, INF, 4}, random))
          .forEach(i -> shares[i] += 0.25 / DRAWS);
    }
    assertThat(shares).containsExactly(expected, within(0.006));
  }

  static Stream<double[]> awkwardValues() {
    double[] nearlyEqual = Vectors.filled(100, -6480.008430943731);
    nearlyEqual[7] = -6480.008430943683;
    return Stream.of(
        nearlyEqual,
        new double[5],
        new double[] {-1, 1, -2, 2},
        new double[] {-1.7e308, 1.7e308, INF});
  }

  @ParameterizedTest
  @MethodSource("awkwardValues")
  void weightsAreFiniteAndNeverLowerForABetterValue(double[] values) {
    for (Fitness fitness : List.of(Fitness.windowed(), Fitness.rank())) {
      double[] weights = fitness.of(values);
      assertThat(Arrays.stream(weights).sum()).isPositive().isFinite();
      for (int i = 0; i < values.length; i++) {
        for (int j = 0; j < values.length; j++) {
          assertThat(weights[i] >= 0 && (values[i] > values[j] || weights[i] >= weights[j]))
              .isTrue();
        }
      }
    }
    assertThatThrownBy(() -> Fitness.reciprocal().of(values)).hasMessageContaining("1/f");
  }

  /**
   * Gives each crossover with a threshold, and the probability that the first child of the parents
   * 0 and 1 is below it. For simulated binary crossover, P(β > b) = b^−(η+1) / 2.
   */
  static Stream<Arguments> crossovers() {
    return Stream.of(
        arguments(Crossover.arithmetic(), 0.3, 0.3),
        arguments(Crossover.arithmetic(), 0, 0),
        arguments(Crossover.line(1), 0, 1 / 3.0),
        arguments(Crossover.blend(0.5), 0, 0.25),
        arguments(Crossover.arithmetic().or(Crossover.blend(0.5), 0.4), 0, 0.1),
        arguments(Crossover.simulatedBinary(2), 1.5, 1 - 1 / 32.0),
        arguments(Crossover.simulatedBinary(2), 0.75, 0.5 + 1 / 32.0));
  }

  @ParameterizedTest
  @MethodSource("crossovers")
  void crossoverHasItsDistribution(Crossover crossover, double mark, double share) {
    double below = 0;
    double mean = 0;
    for (int k = 0; k < DRAWS; k++) {
      double[] a = {0, 5};
      double[] b = {1, 5};
      crossover.cross(a, b, random);
      below += a[0] < mark ? 1.0 / DRAWS : 0;
      mean += (a[0] + b[0]) / 2 / DRAWS;
      assertThat(a[1] == 5 && b[1] == 5).isTrue();
    }
    assertThat(below).isCloseTo(share, within(0.012));
    assertThat(mean).isCloseTo(0.5, within(0.012));
  }

  /**
   * Gives each mutation with the probability that it moves a gene by less than 1 in a range of 10.
   * These are 0.2, the probability of one standard deviation, and 1 − 0.9^(η+1).
   */
  static Stream<Arguments> mutations() {
    return Stream.of(
        arguments(Mutation.uniformGene(), 0.2),
        arguments(Mutation.gaussian(0.1), 0.6827),
        arguments(Mutation.polynomial(4), 0.40951));
  }

  @ParameterizedTest
  @MethodSource("mutations")
  void mutationMovesOneGeneByItsDistribution(Mutation mutation, double near) {
    double[] shares = new double[3];
    for (int k = 0; k < DRAWS; k++) {
      double[] genes = new double[2];
      mutation.mutate(genes, Bounds.cube(2, -5, 5), random);
      assertThat(genes[0] == 0 ^ genes[1] == 0).isTrue();
      shares[0] += genes[0] == 0 ? 1.0 / DRAWS : 0;
      shares[1] += genes[0] + genes[1] > 0 ? 1.0 / DRAWS : 0;
      shares[2] += Math.abs(genes[0] + genes[1]) < 1 ? 1.0 / DRAWS : 0;
    }
    assertThat(shares).containsExactly(new double[] {0.5, 0.5, near}, within(0.012));
  }

  @Test
  void replacementsKeepWhomTheySay() {
    double[] values = {5, 1, 3, 9, 1, 4};
    assertThat(Replacement.generational(0).survivors(values, random)).containsExactly(3, 4, 5);
    assertThat(Replacement.generational(1).survivors(values, random)).containsExactly(1, 4, 5);
    assertThat(Replacement.best().survivors(values, random)).containsExactly(1, 2, 5);
    assertThat(Replacement.best().survivors(new double[4], random)).containsExactly(0, 1);
    assertThatThrownBy(() -> Replacement.generational(3).survivors(values, random))
        .hasMessageContaining("elite");
  }

  @Property(seed = "13")
  void rankingIsAStableSort(@ForAll List<@IntRange(max = 9) Integer> numbers) {
    assertThat(
            Ranking.order(
                numbers.stream().mapToDouble(v -> v < 5 ? v - 2 : 7 + v * Math.ulp(7.0)).toArray()))
        .isEqualTo(
            IntStream.range(0, numbers.size())
                .boxed()
                .sorted(Comparator.comparing(numbers::get))
                .mapToInt(i -> i)
                .toArray());
  }
}
