package io.optim.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.optim.core.function.DifferentiableObjective;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class OuterProductHessianTest {
  private static final DifferentiableObjective NO_TERMS = (x, gradient) -> 0;

  private final double[] scales = new double[2];
  private final double[][] inverse = new double[2][2];

  /**
   * Estimates the scaling from rows with the loss (a'x − 1)² at x = 0, whose Hessian is 2 Σ a a'.
   */
  private void measure(int count, IntFunction<double[]> a, DifferentiableObjective terms) {
    PartialSum sums = new PartialSum(0, 2, PartialSum.Depth.PRODUCTS);
    for (int k = 0; k < count; k++) {
      sums.addRow(1, new double[] {-2 * a.apply(k)[0], -2 * a.apply(k)[1]});
    }
    new OuterProductHessian(sums, new double[2], terms).write(scales, inverse);
  }

  /** Here Σ a a' = 1000 (3, 100; 100, 10000), and the estimate uses only a sample of the rows. */
  @Test
  void isTheHessianOfSquaredErrors() {
    measure(3000, k -> new double[] {1, k % 3 == 0 ? 100 : 0}, NO_TERMS);
    assertThat(scales).containsExactly(new double[] {0.5, Math.sqrt(3) / 200}, within(1e-12));
    assertThat(inverse[0][0]).isCloseTo(2.5e-4, withinPercentage(1));
    assertThat(inverse[0][1]).isCloseTo(-2.5e-6, withinPercentage(2)).isEqualTo(inverse[1][0]);
    assertThat(inverse[1][1]).isCloseTo(7.5e-8, withinPercentage(1));
  }

  @Test
  void aPenaltyCountsWhereAFeatureIsSmall() {
    measure(
        100,
        k -> new double[] {1e-3, k % 2 * 2 - 1},
        (x, gradient) -> {
          gradient[0] = 50 * x[0];
          return 25 * x[0] * x[0];
        });
    assertThat(inverse[0][0]).isCloseTo(1 / 50.0, withinPercentage(0.1));
    assertThat(inverse[1][1]).isCloseTo(1 / 200.0, withinPercentage(0.1));
  }

  @Test
  void survivesCollinearAndAbsentFeatures() {
    measure(100, k -> new double[] {k, 2 * k}, NO_TERMS);
    assertThat(inverse[0][0] * inverse[1][1])
        .isFinite()
        .isGreaterThan(inverse[0][1] * inverse[0][1]);
    measure(100, k -> new double[] {1, 0}, NO_TERMS);
    assertThat(scales).containsExactly(new double[] {0.5, 1}, within(1e-12));
  }

  @Test
  void guessesNothingThatTheRowsDoNotShow() {
    measure(100, k -> new double[] {Double.NaN, 1}, NO_TERMS);
    assertThat(scales).containsOnly(0);
    measure(5, k -> new double[] {1, k}, NO_TERMS);
    assertThat(scales).doesNotContain(0);
    assertThat(inverse).isDeepEqualTo(new double[2][2]);
  }
}
