package io.optim.core.internal.difference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DifferenceTableTest {
  private static double noise(ToDoubleFunction<double[]> f, double... x) {
    return DifferenceTable.noise(Probes.of(f), x, f.applyAsDouble(x), i -> 1);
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
