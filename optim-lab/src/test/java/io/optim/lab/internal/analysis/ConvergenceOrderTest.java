package io.optim.lab.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvergenceOrderTest {
  private static ConvergenceOrder of(DoubleStream iterates, double limit) {
    return ConvergenceOrder.of(
        iterates.mapToObj(x -> new double[] {x}).toList(), new double[] {limit});
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.5, 30",
    "1, 0.99, 900",
    "1, 0.05, 8",
    "1.5, 1, 9",
    "2, 1, 6",
    "2, 0.1, 4",
    "3, 2, 5"
  })
  void recoversTheOrderOfItsOwnDefinition(double order, double factor, int length) {
    assertThat(
            of(DoubleStream.iterate(0.5, e -> factor * Math.pow(e, order)).limit(length), 0)
                .order())
        .isCloseTo(order, within(1e-9));
  }

  /** Newton's and the secant method for √2 have the orders 2 and (1 + √5)/2. */
  @Test
  void recoversTheOrdersOfTheClassics() {
    double root = Math.sqrt(2);
    assertThat(of(DoubleStream.iterate(5, x -> (x + 2 / x) / 2).limit(9), root).order())
        .isCloseTo(2, within(0.05));
    assertThat(
            of(
                    Stream.iterate(
                            new double[] {5, 4},
                            x -> new double[] {x[1], (x[0] * x[1] + 2) / (x[0] + x[1])})
                        .limit(12)
                        .mapToDouble(x -> x[0]),
                    root)
                .order())
        .isCloseTo(1.618, within(0.05));
  }

  @Test
  void aZigzagIsOfTheFirstOrder() {
    ConvergenceOrder zigzag =
        of(IntStream.range(0, 41).mapToDouble(k -> Math.pow(0.8, k) * (k % 2 == 0 ? 1 : 3)), 0);
    assertThat(zigzag.order()).isEqualTo(1);
    assertThat(zigzag.rate()).isCloseTo(0.8, within(0.05));
  }

  @Test
  void findsNoOrderWhereThereIsNone() {
    assertThat(of(IntStream.range(1, 2000).mapToDouble(k -> 1.0 / k), 0).order()).isNaN();
    assertThat(of(DoubleStream.of(1, 0.9, 0.8, 0.7, 0.6, 0.5, 0), 0).order()).isNaN();
    assertThat(of(DoubleStream.of(1, 0.1), 0).order()).isNaN();
    assertThat(of(DoubleStream.of(1, 2, 4, 8, 16, 32), 0).order()).isNaN();
    assertThat(of(DoubleStream.of(1, 0.9, 1e-3, 9e-4, 8e-4, 1e-9), 0).order()).isNaN();
  }

  /** Each step reduces the error by a random factor between 1 and 1000. */
  @Test
  void seldomFindsAnOrderInRandomSteps() {
    Random random = new Random(1);
    assertThat(
            IntStream.range(0, 1000)
                .mapToDouble(
                    run ->
                        of(
                                DoubleStream.iterate(
                                        1,
                                        e -> e * Math.pow(1e-3, Math.pow(random.nextDouble(), 3)))
                                    .limit(12),
                                0)
                            .order())
                .filter(order -> order > 1 || order < 1))
        .hasSizeLessThan(10);
  }
}
