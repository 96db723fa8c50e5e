package io.optim.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Run;
import io.optim.core.Status;
import io.optim.core.function.Residuals;
import io.optim.core.internal.CancellationToken;
import io.optim.stopping.Stop;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The time is used up once, at a chosen place, and the work that follows is counted. */
class TimeLimitInsideAStepTest {
  private static final Duration LIMIT = Duration.ofSeconds(1);
  private static final Optimizer LIMITED = LeastSquares.standard().orStopWhen(Stop.time(LIMIT));

  private static void useUpTheLimit() {
    long end = System.nanoTime() + LIMIT.toNanos();
    while (end - System.nanoTime() > 0) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "7, 0.01"})
  void theLimitEndsAFactorisation(int stride, double scatter) {
    int n = 400;
    int[] place = IntStream.range(0, n).map(j -> stride * j % n).toArray();
    double[] start = IntStream.range(0, n).mapToDouble(j -> scatter * Math.sin(j)).toArray();
    Residuals f =
        Residuals.of(
            n,
            (x, r, jacobian) -> {
              for (int i = 1; i < n; i++) {
                r[i] = Math.exp(x[place[i]] - x[place[i - 1]]) - 2;
                jacobian[i][place[i]] = r[i] + 2;
                jacobian[i][place[i - 1]] = -jacobian[i][place[i]];
              }
            });
    AtomicLong checkpoints = new AtomicLong();
    CancellationToken slowOnce =
        new CancellationToken() {
          @Override
          public void checkpoint() {
            if (checkpoints.incrementAndGet() == 20) {
              useUpTheLimit();
            }
          }

          @Override
          public boolean isFirstCall() {
            return false;
          }
        };
    Run run = LIMITED.start(Problem.minimize(f).from(start));
    slowOnce.runAsCurrent(run::finish);
    Result result = run.finish();
    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.evaluations()).isEqualTo(1);
    // The whole factorisation passes a checkpoint for each of its n columns.
    assertThat(checkpoints.get()).isBetween(1L, 20L);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 2", "2, 0, 1"})
  void theLimitEndsTheSearchForAStartWithinAPass(int size, int decay, int frequency) {
    int rows = 40;
    double[] t = IntStream.range(0, rows).mapToDouble(i -> 0.25 * i).toArray();
    double[] y = IntStream.range(0, rows).mapToDouble(i -> 3 * Math.sin(2 * t[i])).toArray();
    long slowCall = 20L * rows + 1;
    AtomicLong calls = new AtomicLong();
    Model model =
        (x, p) -> {
          if (calls.incrementAndGet() == slowCall) {
            useUpTheLimit();
          }
          return p[size] * Math.exp(-p[decay] * x[0]) * Math.sin(p[frequency] * x[0]);
        };
    Fit fit = Fit.model(model, "a", "k", "w").column("x", t).observed(y).solvedBy(LIMITED).solve();
    assertThat(fit.result().status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(calls.get()).isLessThanOrEqualTo(slowCall + 2 * rows);
  }
}
