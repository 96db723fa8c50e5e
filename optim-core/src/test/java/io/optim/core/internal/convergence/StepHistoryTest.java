package io.optim.core.internal.convergence;

import static io.optim.core.internal.convergence.ConvergenceFixtures.minimize;
import static io.optim.core.internal.convergence.ConvergenceFixtures.pointAt;
import static io.optim.core.internal.convergence.ConvergenceFixtures.withEvaluator;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Evaluator;
import io.optim.core.internal.convergence.ConvergenceFixtures.Derivatives;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepHistoryTest {
  @Test
  void keepsTheLastShortStepsNewestFirstUntilALongOne() {
    withEvaluator(
        minimize("3x^2", Derivatives.GRADIENT).from(1),
        f -> {
          StepHistory history = history(f, 3, k -> new double[] {1 - 1e-4 * k * k});
          assertThat(history.recent().stream().mapToDouble(pair -> pair.s()[0]).toArray())
              .containsExactly(new double[] {-5e-4, -3e-4}, within(1e-15));
          assertThat(history.recent())
              .allSatisfy(
                  pair -> assertThat(pair.y()[0]).isCloseTo(6 * pair.s()[0], within(1e-14)));
          history.record(pointAt(f, 1), pointAt(f, 0.5), true);
          assertThat(history.recent()).isEmpty();
        });
  }

  /** As x is halved, 1 + x² reaches 1 after 27 steps, while x² keeps losing 3/4 of itself. */
  @ParameterizedTest
  @CsvSource({"1+x^2, 30, false", "1+x^2, 45, true", "x^2, 45, false"})
  void hasSlowedOnceAWindowOfStepsHasNotReducedF(String text, int steps, boolean slowed) {
    withEvaluator(
        minimize(text, Derivatives.GRADIENT).from(1),
        f ->
            assertThat(history(f, steps, k -> new double[] {Math.scalb(1.0, -k)}).hasSlowed())
                .isEqualTo(slowed));
  }

  @Test
  void divergesIfXKeepsGrowingAfterFHasLevelledOff() {
    withEvaluator(
        minimize("1/x", Derivatives.GRADIENT).from(1),
        f -> {
          assertThat(history(f, 40, k -> new double[] {Math.scalb(1.0, k)}).isDiverging()).isTrue();
          assertThat(
                  history(f, 40, k -> new double[] {Math.scalb(1.0, Math.min(k, 25))})
                      .isDiverging())
              .as("x has arrived")
              .isFalse();
        });
    withEvaluator(
        minimize("-log(x)", Derivatives.GRADIENT).from(1),
        f ->
            assertThat(history(f, 40, k -> new double[] {Math.scalb(1.0, k)}).isDiverging())
                .as("f is still decreasing")
                .isFalse());
  }

  @Test
  void noticesThatARunHasKeptToASubspace() {
    withEvaluator(
        minimize("x^2-y^2", Derivatives.GRADIENT).from(1, 0),
        f -> {
          assertThat(history(f, 5, k -> new double[] {1.0 / (k + 1), 0}).isConfinedToSubspace(2))
              .isTrue();
          assertThat(history(f, 5, k -> new double[] {1.0 / (k + 1), k}).isConfinedToSubspace(2))
              .isFalse();
        });
  }

  /** Records the steps through the iterates 0 to {@code steps}. */
  private static StepHistory history(Evaluator f, int steps, IntFunction<double[]> iterate) {
    StepHistory history = new StepHistory(f, pointAt(f, iterate.apply(0)).value());
    for (int k = 0; k < steps; k++) {
      history.record(pointAt(f, iterate.apply(k)), pointAt(f, iterate.apply(k + 1)), true);
    }
    return history;
  }
}
