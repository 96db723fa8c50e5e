package io.optim.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Run;
import io.optim.core.Status;
import io.optim.core.function.Residuals;
import io.optim.core.internal.CancellationToken;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LargeLeastSquaresTest {
  /** Rosenbrock's residuals for pairs of variables, which are a stride apart. */
  private static Residuals valleys(int n, int stride) {
    return Residuals.of(
        n,
        (x, r, jacobian) -> {
          for (int i = 0; i < n; i += 2) {
            int a = i * stride % n;
            int b = (i + 1) * stride % n;
            r[i] = 10 * (x[b] - x[a] * x[a]);
            r[i + 1] = 1 - x[a];
            jacobian[i][a] = -20 * x[a];
            jacobian[i][b] = 10;
            jacobian[i + 1][a] = -1;
          }
        });
  }

  @Test
  void solvesOnBothSidesOfTheSizeAtWhichTheFactorisationChanges() {
    for (int n : new int[] {100, 102, 204}) {
      Result result = LeastSquares.standard().minimize(valleys(n, 7), Vectors.filled(n, -1.2));
      assertThat(result.converged()).isTrue();
      assertThat(result.point()).containsExactly(Vectors.filled(n, 1), within(1e-8));
    }
  }

  @Test
  void solvesWithLargeResidualsAndBounds() {
    // (x + 1)² + (−2x² + x − 1)² has its only minimum at 0, where Gauss–Newton does not converge.
    int n = 120;
    Residuals f =
        Residuals.of(
            2 * n,
            (x, r, jacobian) -> {
              for (int j = 0; j < n; j++) {
                r[2 * j] = x[j] + 1;
                r[2 * j + 1] = -2 * x[j] * x[j] + x[j] - 1;
                jacobian[2 * j][j] = 1;
                jacobian[2 * j + 1][j] = 1 - 4 * x[j];
              }
            });
    double[] lower = new double[n];
    Arrays.setAll(lower, j -> j % 40 == 0 ? 0.5 : -9);
    Result result =
        LeastSquares.standard()
            .solve(
                Problem.minimize(f)
                    .from(Vectors.filled(n, 2))
                    .within(Bounds.of(lower, Vectors.filled(n, 9))));
    assertThat(result.converged()).isTrue();
    assertThat(result.point())
        .containsExactly(
            Arrays.stream(lower).map(bound -> Math.max(0, bound)).toArray(), within(1e-6));
  }

  @Test
  void solvesWithDeficientRank() {
    int n = 210;
    Residuals f = Residuals.of(n - 1, (x, r) -> Arrays.setAll(r, i -> x[i + 1] - x[i] - 1));
    Result result = LeastSquares.standard().minimize(f, new double[n]);
    assertThat(result.converged()).isTrue();
    assertThat(result.value()).isLessThan(1e-18);
  }

  @Test
  void aStopEndsTheFactorisationOfAThousandUnknowns() {
    int n = 1000;
    for (Optimizer method : List.of(LeastSquares.standard(), GaussNewton.builder().build())) {
      // J is singular, so that without the stop a decomposition of many seconds would follow.

      Residuals f =
          Residuals.of(
              n,
              (x, r, jacobian) -> {
                for (int i = 1; i < n; i++) {
                  r[i] = Math.exp(x[i] - x[i - 1]) - 2;
                  jacobian[i][i] = r[i] + 2;
                  jacobian[i][i - 1] = -jacobian[i][i];
                }
              });
      Run run = method.start(Problem.minimize(f).from(new double[n]));
      CountedCheckpoints stop = new CountedCheckpoints(5000, run);
      stop.runAsCurrent(run::finish);
      assertThat(run.finish().status()).isEqualTo(Status.STOPPED);
      assertThat(run.finish().evaluations()).isEqualTo(1);
      assertThat(stop.remaining).isZero();
    }
  }

  /** Stops a run at a given checkpoint, in place of a clock. */
  private static final class CountedCheckpoints extends CancellationToken {
    private final Run run;
    private int remaining;

    CountedCheckpoints(int count, Run run) {
      remaining = count;
      this.run = run;
    }

    @Override
    public void checkpoint() {
      if (--remaining == 0) {
        run.stop();
      }
    }

    @Override
    public boolean isFirstCall() {
      return false;
    }
  }
}
