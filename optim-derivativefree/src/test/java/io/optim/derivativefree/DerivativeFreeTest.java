package io.optim.derivativefree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.formula.Formula;
import io.optim.core.internal.linear.Vectors;
import io.optim.stopping.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DerivativeFreeTest {
  /**
   * The function is a sum of powers of random linear forms in x − answer, plus a slope that pushes
   * every other variable onto its lower bound. Its minimum is therefore the planted answer.
   */
  @Property(seed = "1", tries = 40)
  void findsAPlantedPointOnItsBounds(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int n,
      @ForAll @IntRange(min = 1, max = 2) int power) {
    Random random = new Random(seed);
    double[] answer = random.doubles(n, -2, 2).toArray();
    double[][] rows =
        Stream.generate(() -> random.doubles(n, -1, 1).toArray())
            .limit(2L * n)
            .toArray(double[][]::new);
    Bounds box =
        Bounds.of(
            IntStream.range(0, n).mapToDouble(j -> answer[j] - j % 2 * 5).toArray(),
            Vectors.filled(n, 5));
    Result result =
        DerivativeFree.standard()
            .solve(
                Problem.minimize(
                        x -> {
                          assertThat(box.contains(x)).isTrue();
                          double[] d = Vectors.difference(x, answer);
                          return Arrays.stream(Vectors.times(rows, d))
                                  .map(r -> Math.pow(Math.abs(r), power))
                                  .sum()
                              + IntStream.range(0, n).mapToDouble(j -> j % 2 == 0 ? d[j] : 0).sum();
                        })
                    .from(Vectors.filled(n, 3))
                    .within(box));
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.point()).containsExactly(answer, within(1e-5));
  }

  /**
   * The lowest of many noisy values is about three standard deviations too low, so the result
   * should seldom be that one.
   */
  @Test
  void inNoiseItDoesNotReturnTheLuckiestDraw() {
    int luckiest = 0;
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      List<Double> values = new ArrayList<>();
      Result result =
          DerivativeFree.builder()
              .stopWhen(Stop.evaluations(150))
              .build()
              .minimize(
                  x -> {
                    values.add(x[0] * x[0] + x[1] * x[1] + 0.01 * random.nextGaussian());
                    return values.get(values.size() - 1);
                  },
                  1,
                  1);
      assertThat(Vectors.norm(result.point())).isLessThan(0.1);
      assertThat(values).contains(result.value());
      luckiest += result.value() == Collections.min(values) ? 1 : 0;
    }
    assertThat(luckiest).isLessThan(5);
  }

  /**
   * The slope is about 1e-6 per unit, and the minimum is a million units away. A run must either
   * get there or say that noise hides the slope.
   */
  @Property(seed = "1", tries = 20)
  void aSlopeThatNoiseHidesIsNoMinimum(@ForAll long seed) {
    Random random = new Random(seed);
    Result result =
        DerivativeFree.standard()
            .minimize(
                x ->
                    Math.pow(x[0] / 1e6 - 1, 2)
                        + Math.pow(x[0] * x[1] / 1e6, 2)
                        + 1e-3 * random.nextGaussian(),
                10,
                10);
    assertThat(!result.converged() || result.value() < 0.01).as("%s", result).isTrue();
    boolean atMinimum = result.value() < 0.01;
    assertThat(result.status()).isEqualTo(atMinimum ? Status.CONVERGED : Status.NO_PROGRESS);
    assertThat(result.cause()).isEqualTo(atMinimum ? Optional.empty() : Optional.of(Cause.NOISE));
  }

  @Property(seed = "1", tries = 20)
  void aStartAtTheMinimumConvergesInNoise(@ForAll long seed) {
    Random random = new Random(seed);
    Result result =
        DerivativeFree.standard()
            .minimize(
                x -> 1 + x[0] * x[0] + Math.pow(x[1] - 5, 2) + 0.01 * random.nextGaussian(),
                0.02,
                5);
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.point()).containsExactly(new double[] {0, 5}, within(0.3));
  }

  @ParameterizedTest
  @CsvSource({
    "exp(x) + y^2, infinity, NO_PROGRESS, OPTIMUM_AT_INFINITY",
    "y^2 - 1/(x^2-2)^2, pole, NO_PROGRESS, POLE",
    "sqrt(x) + (y-1)^2, not finite just beyond, NO_PROGRESS, DOMAIN_BOUNDARY",
    "x + y, unbounded, UNBOUNDED, UNBOUNDED"
  })
  void saysWhyThereIsNoAnswer(String f, String words, Status status, String cause) {
    Result result = DerivativeFree.standard().minimize(Formula.parse(f), 1, 2);
    assertThat(result.converged()).as("%s", result).isFalse();
    assertThat(result.reason()).contains(words);
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.cause().map(Cause::name)).contains(cause);
  }

  @Test
  void findsItsWayOffAPlateau() {
    assertThat(
            DerivativeFree.standard()
                .minimize(x -> Math.min(1, Math.pow((x[0] - 900) / 500, 2)), 0)
                .point()[0])
        .isCloseTo(900, within(1e-3));
  }

  @Test
  void manyVariablesNeedNoModel() {
    Result result =
        DerivativeFree.builder()
            .stopWhen(Stop.targetValue(1e-3))
            .build()
            .minimize(x -> Math.sqrt(Vectors.dot(x, x)), Vectors.filled(61, 1));
    assertThat(result.converged()).isTrue();
  }

  @Test
  void fixedVariablesStay() {
    assertThat(
            DerivativeFree.standard()
                .solve(Problem.maximize(x -> x[0]).within(Bounds.cube(2, 1, 1)))
                .reason())
        .startsWith("at a maximum: every variable is fixed");
  }
}
