package io.optim.core.internal.convergence;

import static io.optim.core.internal.convergence.ConvergenceFixtures.minimize;
import static io.optim.core.internal.convergence.ConvergenceFixtures.pointAt;
import static io.optim.core.internal.convergence.ConvergenceFixtures.withEvaluator;
import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Point;
import io.optim.core.Problem;
import io.optim.core.internal.convergence.ConvergenceFixtures.Derivatives;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckScheduleTest {
  private static final Problem PARABOLA = minimize("(x-1)^2", Derivatives.GRADIENT).from(3);

  /** The exact inverse Hessian of that parabola. */
  private static final InverseHessianApproximation EXACT =
      new InverseHessianApproximation() {
        @Override
        public void multiplyNegated(double[] v, double[] out) {
          out[0] = -v[0] / 2;
        }

        @Override
        public double diagonal(int i) {
          return 0.5;
        }
      };

  /** The columns are the errors in x before and after the step. */
  @ParameterizedTest
  @CsvSource({
    "2, 1, true, false",
    "1e-4, 1e-5, true, false",
    "1e-4, 1e-8, true, true",
    "1e-4, 1e-8, false, false",
    "2e-9, 1e-9, false, true",
    "2, 0, false, true"
  })
  void isDueWhenTheRemainingStepLooksNegligible(
      double before, double after, boolean hasModel, boolean due) {
    withEvaluator(
        PARABOLA,
        f -> {
          Point from = pointAt(f, 1 + before);
          Point to = pointAt(f, 1 + after);
          long evaluations = f.evaluations();
          Optional<InverseHessianApproximation> model =
              hasModel ? Optional.of(EXACT) : Optional.empty();
          assertThat(new CheckSchedule(f, 4).isDue(from, to, model, false)).isEqualTo(due);
          assertThat(f.evaluations()).isEqualTo(evaluations);
        });
  }

  @Test
  void eachCheckDoublesTheWaitUntilAReset() {
    withEvaluator(
        PARABOLA,
        f -> {
          CheckSchedule schedule = new CheckSchedule(f, 4);
          Point from = pointAt(f, 3);
          Point to = pointAt(f, 2);
          for (int round = 0; round < 2; round++) {
            assertThat(
                    IntStream.rangeClosed(1, 20)
                        .filter(step -> schedule.isDue(from, to, Optional.empty(), true))
                        .toArray())
                .containsExactly(1, 2, 4, 8, 16);
            schedule.reset();
          }
        });
  }
}
