package io.optim.core.internal.difference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DifferenceTableTest {
  private static double noise(ToDoubleFunction<double[]> f, double... x) {
    return DifferenceTable.noise(StencilEvaluator.of(f), x, f.applyAsDouble(x), i -> 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-6, 0.1})
  void randomNoiseIsMeasuredOnASteepFunction(double sigma) {
    Random random = new Random(1);
    double meanSquare =
        IntStream.range(0, 200)
            .mapToDouble(k -> noise(x -> 100 * x[0] * x[0] + sigma * random.nextGaussian(), 1))
            .map(s -> s * s)
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(meanSquare) / sigma).isCloseTo(1, within(0.2));
  }

  /** Rounding to a multiple of q has the deviation q/√12. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-10, 1e-7, 1e-4})
  void coarseRoundingIsFoundAtAWiderSpacing(double quantum) {
    double meanSquare =
        new Random(1)
            .doubles(200, 0.5, 1)
            .map(at -> noise(x -> quantum * Math.rint(Math.exp(x[0]) / quantum), at))
            .map(s -> s * s)
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(meanSquare) / (quantum / Math.sqrt(12))).isCloseTo(1, within(0.2));
  }

  /** The third differences of k³ are 3!, and the k-th differences of ±1 in turn are ±2ᵏ. */
  @Test
  void differencesAndDeviationsFollowTheirFormulas() {
    assertThat(DifferenceTable.differences(new double[] {0, 1, 8, 27, 64}, 3))
        .containsExactly(6, 6);
    double[] fifth = DifferenceTable.differences(new double[] {1, -1, 1, -1, 1, -1, 1}, 5);
    assertThat(fifth).containsExactly(-32, 32);
    assertThat(DifferenceTable.deviation(fifth, 5)).isCloseTo(32 / Math.sqrt(252), within(1e-14));
  }

  @Test
  void secondDifferencesShrinkLinearlyAtAKinkAndQuadraticallyElsewhere() {
    double[][] points = SecondDifferences.stencil(t -> new double[] {t});
    SecondDifferences kink =
        SecondDifferences.of(0, Arrays.stream(points).mapToDouble(x -> Math.abs(x[0])).toArray());
    SecondDifferences smooth =
        SecondDifferences.of(0, Arrays.stream(points).mapToDouble(x -> x[0] * x[0]).toArray());
    assertThat(kink.narrow()).isEqualTo(2 / 8.0).isGreaterThan(kink.kinkThreshold());
    assertThat(smooth.narrow()).isEqualTo(2 / 64.0).isLessThan(smooth.kinkThreshold());
  }

  @Test
  void aKinkAJumpAndANarrowWellAreNoNoise() {
    for (double offset : new double[] {0, 1e-8, 2.5e-8, 4e-8}) {
      assertThat(noise(x -> 1 + Math.abs(x[0] - 1 - offset), 1)).isLessThan(1e-15);
      assertThat(noise(x -> x[0] + (x[0] > 1 + offset ? 1 : 0), 1)).isLessThan(1e-15);
    }
    assertThat(noise(x -> 1 + Math.pow(1e15 * x[0] - 1, 2), 1e-15)).isLessThan(1e-10);
    // Rounding x, at 1e-7, moves this f by as much.
    assertThat(noise(x -> Math.cosh(x[0] - 1e9), 1e9 + 1)).isLessThan(1e-6);
  }
}
