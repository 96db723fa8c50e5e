package io.optim.core.internal.convergence;

import static io.optim.core.internal.convergence.ConvergenceFixtures.minimize;
import static io.optim.core.internal.convergence.ConvergenceFixtures.pointAt;
import static io.optim.core.internal.convergence.ConvergenceFixtures.withEvaluator;
import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Point;
import io.optim.core.Problem;
import io.optim.core.function.Objective;
import io.optim.core.internal.convergence.ConvergenceFixtures.Derivatives;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TolerancesTest {
  @Test
  void aStepIsMeasuredAgainstEachVariableOrItsScaleAtZero() {
    withEvaluator(
        minimize("x+y+z", Derivatives.GRADIENT).from(1, 1, 1),
        f -> {
          Point at = pointAt(f, 1e6, 1e-3, 0);
          assertThat(Tolerances.isNegligible(f, at, new double[] {0.1, 1e-10, 1e-7}, 0, 1))
              .isTrue();
          for (double[] step :
              new double[][] {{1, 0, 0}, {0, 1e-9, 0}, {0, 0, 1e-6}, {Double.NaN, 0, 0}}) {
            assertThat(Tolerances.isNegligible(f, at, step, 0, 1)).isFalse();
          }
        });
  }

  @Test
  void withManyVariablesAStepIsMeasuredAgainstTheScale() {
    int n = Tolerances.MAX_SMALL_DIMENSION + 1;
    Objective sum = x -> Arrays.stream(x).sum();
    withEvaluator(
        Problem.minimize(sum).from(Vectors.filled(n, 1)),
        f -> {
          Point at = pointAt(f, Vectors.filled(n, 1e-3));
          assertThat(Tolerances.isNegligible(f, at, Vectors.filled(n, 1e-7), 0, 1)).isTrue();
          assertThat(Tolerances.isNegligible(f, at, Vectors.filled(n, 1e-6), 0, 1)).isFalse();
        });
  }

  /** In a narrow well far from zero, a relatively short step still reduces f by much. */
  @Test
  void aShortStepWithALargeReductionIsNotNegligible() {
    withEvaluator(
        minimize("(x-1e9)^2", Derivatives.GRADIENT).from(1),
        f ->
            assertThat(Tolerances.isNegligible(f, pointAt(f, 1e9 + 1), new double[] {-1}, 1, 1e18))
                .isFalse());
  }

  @Test
  void reductionsScaleWithTheFunction() {
    double scale = 0x1p-200;
    assertThat(Tolerances.negligibleReduction(3 * scale, 5 * scale))
        .isEqualTo(scale * Tolerances.negligibleReduction(3, 5));
    assertThat(Tolerances.progressTolerance(3 * scale, 5 * scale))
        .isEqualTo(scale * Tolerances.progressTolerance(3, 5));
  }

  @Test
  void aNegligibleReductionIsBelowTheRoundingOfTheDecreaseAtAnyOffset() {
    assertThat(Tolerances.negligibleReduction(1e9, 5))
        .isEqualTo(Tolerances.negligibleReduction(-2, 5))
        .isStrictlyBetween(0.0, Math.ulp(5.0));
  }

  @Test
  void aDistantStartDoesNotLoosenTheTolerances() {
    assertThat(Tolerances.negligibleReduction(1, 1e30))
        .isEqualTo(Tolerances.negligibleReduction(1, 1e3));
  }

  @Test
  void aMinimumOfZeroGetsMoreDigits() {
    assertThat(Tolerances.progressTolerance(0, 1))
        .isPositive()
        .isLessThan(1e-8 * Tolerances.progressTolerance(1, 1));
  }
}
