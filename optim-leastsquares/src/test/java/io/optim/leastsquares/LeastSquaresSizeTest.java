package io.optim.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.optim.core.Evaluator;
import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Stepper;
import io.optim.core.function.Residuals;
import io.optim.leastsquares.internal.solver.LeastSquaresMethod;
import io.optim.stopping.Stop;
import org.junit.jupiter.api.Test;

/** Sizes that no heap holds are refused before the first call. */
class LeastSquaresSizeTest {
  private static final int MANY = 1_000_000_000;

  private static Residuals neverCalled(int count, boolean withJacobian) {
    Residuals.Values values =
        (x, r) -> {
          throw new AssertionError("called");
        };
    return withJacobian
        ? Residuals.of(count, (x, r, jacobian) -> values.write(x, r))
        : Residuals.of(count, values);
  }

  @Test
  void refusesAJacobianThatTheHeapCannotHold() {
    for (boolean withJacobian : new boolean[] {false, true}) {
      Residuals f = neverCalled(MANY, withJacobian);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> LeastSquares.standard().minimize(f, new double[100]))
          .withMessageContaining("MB for 1000000000 residuals in 100 variables");
    }
  }

  @Test
  void refusesAGivenJacobianThatTheHeapCannotHoldForAnyMethod() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> neverCalled(1_000_000, true).value(new double[1_000_000]))
        .withMessageContaining("the Jacobian of 1000000 residuals in 1000000 variables needs");
  }

  @Test
  void tellsWhetherASizeSuitsDenseSteps() {
    for (boolean withJacobian : new boolean[] {false, true}) {
      assertThat(suits(neverCalled(1000, withJacobian), 100)).isTrue();
      assertThat(suits(neverCalled(MANY, withJacobian), 100)).isFalse();
      assertThat(suits(neverCalled(1, withJacobian), 2001)).isFalse();
    }
  }

  private static boolean suits(Residuals residuals, int n) {
    boolean[] suits = new boolean[1];
    Method asking =
        new Method() {
          @Override
          public Stepper start(Evaluator f) {
            suits[0] = LeastSquaresMethod.suitsSize(f);
            throw new IllegalArgumentException("answered");
          }
        };
    Problem problem = Problem.minimize(residuals).from(new double[n]);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Optimizer.of(asking, Stop.converged()).solve(problem))
        .withMessage("answered");
    return suits[0];
  }
}
