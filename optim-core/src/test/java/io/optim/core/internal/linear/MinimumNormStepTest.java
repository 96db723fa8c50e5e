package io.optim.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.internal.CancellationToken;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MinimumNormStepTest {
  private static double[] step(double[][] jacobian, double[] changes, double... sizes) {
    return MinimumNormStep.from(new double[sizes.length], jacobian, changes, sizes, (j, v) -> v);
  }

  /** A matrix of 100,000 × 100,000 would take 80 GB. */
  @ParameterizedTest
  @ValueSource(ints = {5, 6, 100_000})
  void solvesConsistentEquationsHoweverMany(int m) {
    SplittableRandom random = new SplittableRandom(m);
    double[][] jacobian = new double[m][];
    Arrays.setAll(jacobian, i -> random.doubles(5, -1, 1).toArray());
    double[] d = {1, -2, 3, -4, 5};
    assertThat(step(jacobian, Vectors.times(jacobian, d), 1, 2, 1, 2, 1))
        .containsExactly(d, within(1e-6));
  }

  /** The least x² + (y/2)² with x + y = 5 is at (1, 4). */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 20_000})
  void repeatingAnEquationKeepsTheShortestStep(int m) {
    double[][] jacobian = new double[m][];
    Arrays.fill(jacobian, new double[] {1, 1, 1});
    assertThat(step(jacobian, Vectors.filled(m, 5), 1, 2, 0))
        .containsExactly(new double[] {1, 4, 0}, within(1e-3));
  }

  @Test
  void inconsistentEquationsAreMetInLeastSquares() {
    assertThat(step(new double[][] {{1}, {10}, {1}}, new double[] {1, 20, 6}, 1))
        .containsExactly(new double[] {3}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void endsWithItsRun(int m) {
    CancellationToken cancelled =
        new CancellationToken() {
          @Override
          public void checkpoint() {
            throw new CancellationException();
          }

          @Override
          public boolean isFirstCall() {
            return false;
          }
        };
    assertThatThrownBy(
            () -> cancelled.runAsCurrent(() -> step(new double[m][2], new double[m], 1, 1)))
        .isInstanceOf(CancellationException.class);
  }
}
