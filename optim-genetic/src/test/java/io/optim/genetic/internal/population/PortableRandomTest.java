package io.optim.genetic.internal.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.genetic.CmaEs;
import io.optim.stopping.Stop;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class PortableRandomTest {
  @Test
  void theBitsAreThoseOfSplitMix64() {
    PortableRandom random = new PortableRandom(0);
    assertThat(random.nextLong()).isEqualTo(0xe220a8397b1dcdafL);
    assertThat(random.nextLong()).isEqualTo(0x6e789e6aa1b965f4L);
  }

  @Test
  void theDeviatesAreNormalOutToTheTails() {
    PortableRandom random = new PortableRandom(1);
    double[] draws =
        DoubleStream.generate(() -> random.nextGaussian(0, 1)).limit(1_000_000).toArray();
    for (double x : new double[] {-3.8, -3, -1, -0.1, 0, 0.2, 0.5, 2, 3.6, 4}) {
      double p = Erf.erfc(x / Math.sqrt(2)) / 2;
      assertThat((double) Arrays.stream(draws).filter(draw -> draw > x).count() / draws.length)
          .isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / draws.length)));
    }
    assertThatIllegalArgumentException().isThrownBy(() -> random.nextGaussian(0, -1));
  }

  @Test
  void boundedIntegersAreUniform() {
    PortableRandom random = new PortableRandom(2);
    for (int bound : new int[] {4, 7, 3 << 29}) {
      assertThat(
              IntStream.range(0, 100_000)
                  .mapToDouble(k -> (random.nextInt(bound) + 0.5) / bound)
                  .average()
                  .orElseThrow())
          .isCloseTo(0.5, within(0.004));
    }
    assertThatIllegalArgumentException().isThrownBy(() -> random.nextInt(0));
  }

  /** The value is not derived, but recorded, so that a JDK which draws otherwise fails here. */
  @Test
  void aSeedGivesTheSameRunOnEveryJdk() {
    Problem rastrigin =
        Problem.minimize(
                x ->
                    Arrays.stream(x)
                        .map(v -> 10 + v * v - 10 * StrictMath.cos(2 * Math.PI * v))
                        .reduce(0, Double::sum))
            .within(Bounds.cube(10, -5.12, 5.12));
    assertThat(
            CmaEs.builder()
                .seed(83)
                .stopWhen(Stop.evaluations(12_000))
                .build()
                .solve(rastrigin)
                .value())
        .isEqualTo(3.9798362283731716);
  }
}
