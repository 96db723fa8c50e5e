package io.optim.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Status;
import io.optim.core.StopRule;
import io.optim.stopping.Stop;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The limits of a fit hold in its search for a start, and its model is called only where it may be.
 */
class FitLimitsTest {
  private static final int ROWS = 40;
  private static final double[] X = IntStream.range(0, ROWS).mapToDouble(i -> 0.25 * i).toArray();
  private static final double[] Y =
      IntStream.range(0, ROWS)
          .mapToDouble(i -> wave(X[i], 3, 0.2, 2) + 0.01 * Math.sin(i * i))
          .toArray();

  private static double wave(double x, double a, double k, double w) {
    return a * Math.exp(-k * x) * Math.sin(w * x);
  }

  private static FitBuilder limited(FitBuilder model, StopRule limit) {
    return model.column("x", X).observed(Y).solvedBy(LeastSquares.standard().orStopWhen(limit));
  }

  @Test
  void aLimitOnEvaluationsCoversTheSearchAndKeepsTheBestPoint() {
    for (String model : List.of("a*exp(-k*x)*sin(w*x)", "w*exp(-a*x)*sin(k*x)")) {
      Fit whole = limited(Fit.model(model), Stop.evaluations(100_000)).solve();
      assertThat(whole.converged()).isTrue();
      double last = Double.POSITIVE_INFINITY;
      for (long limit : new long[] {2, 3, 10, 30, 100, whole.evaluations() - 1}) {
        Fit fit = limited(Fit.model(model), Stop.evaluations(limit)).solve();
        assertThat(fit.evaluations()).isLessThanOrEqualTo(limit);
        assertThat(fit.result().status()).isEqualTo(Status.EVALUATION_LIMIT);
        assertThat(fit.result().reason()).contains(" " + limit + " ");
        assertThat(fit.sumOfSquares()).isLessThanOrEqualTo(last * (1 + 1e-9));
        last = fit.sumOfSquares();
      }
      assertThat(last).isCloseTo(whole.sumOfSquares(), within(1e-9));
    }
  }

  @Test
  void aLimitHoldsUnderARobustLossAndForAModelInJava() {
    for (int limit : new int[] {1, 50, 400}) {
      Fit fit =
          limited(
                  Fit.model((x, p) -> wave(x[0], p[0], p[1], p[2]), "a", "k", "w"),
                  Stop.evaluations(limit))
              .loss(Loss.huber(0.1))
              .solve();
      assertThat(fit.result().status()).isEqualTo(Status.EVALUATION_LIMIT);
      assertThat(fit.evaluations()).isLessThanOrEqualTo(limit);
      assertThat(fit.toString()).contains("EVALUATION_LIMIT", "no errors");
    }
  }

  @Test
  void aTimeLimitOfZeroAllowsOneEvaluation() {
    Fit fit = limited(Fit.model("a*exp(-k*x)*sin(w*x)"), Stop.time(Duration.ZERO)).solve();
    assertThat(fit.result().status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(fit.evaluations()).isEqualTo(1);
    assertThat(fit.sumOfSquares()).isFinite();
  }

  @Test
  void anInterruptEndsTheSearchWithinAPass() {
    for (long when : new long[] {ROWS, 100L * ROWS, 1000L * ROWS}) {
      AtomicLong calls = new AtomicLong();
      Model model =
          (x, p) -> {
            if (calls.incrementAndGet() == when) {
              Thread.currentThread().interrupt();
            }
            return wave(x[0], p[0], p[1], p[2]);
          };
      Fit fit = Fit.model(model, "a", "k", "w").column("x", X).observed(Y).solve();
      assertThat(Thread.interrupted()).isTrue();
      assertThat(fit.result().status()).isEqualTo(Status.STOPPED);
      assertThat(calls.get()).isLessThanOrEqualTo(when + 2 * ROWS);
    }
  }

  @Test
  void anInterruptedProfileIsNoInterval() {
    Fit fit = Fit.model("a*exp(-k*x)*sin(w*x)").column("x", X).observed(Y).solve();
    Thread.currentThread().interrupt();
    Range profile = fit.profile("k", 0.95);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(profile.lower()).isNaN();
    assertThat(profile.upper()).isNaN();
  }

  @Test
  void theModelIsNeverCalledAtNaNOrOutsideItsBounds() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> names = List.of("a", "k", "w");
    for (int trial = 0; trial < 12; trial++) {
      double[] lower = random.doubles(3, -1, 2).toArray();
      double[] upper =
          Arrays.stream(lower)
              .map(
                  bound ->
                      random.nextBoolean()
                          ? Double.POSITIVE_INFINITY
                          : bound + random.nextDouble(3))
              .toArray();
      double steepness = trial % 2 == 0 ? 1 : -300;
      Model model =
          (x, p) -> {
            for (int j = 0; j < 3; j++) {
              if (!(p[j] >= lower[j] && p[j] <= upper[j])) {
                throw new AssertionError(Arrays.toString(p));
              }
            }
            return wave(x[0], p[0], steepness * p[1], p[2]);
          };
      FitBuilder builder = Fit.model(model, "a", "k", "w").column("x", X).observed(Y);
      IntStream.range(0, 3).forEach(j -> builder.bound(names.get(j), lower[j], upper[j]));
      Fit fit = builder.solve();
      for (int j = 0; j < 3; j++) {
        assertThat(fit.value(names.get(j))).isBetween(lower[j], upper[j]);
        assertThat(fit.profile(names.get(j), 0.95).lower() < lower[j]).isFalse();
      }
      assertThat(fit.at(1).toString()).isNotEmpty();
    }
  }
}
