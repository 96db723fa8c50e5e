package io.optim.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.formula.Formula;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class StagesTest {
  /** Wells at ±1; the one at −1 is lower. */
  private static final Problem WELLS =
      Problem.minimize(Formula.parse("(x^2 - 1)^2 - 0.1(x^3/3 - x)"))
          .within(Bounds.cube(1, -1.5, 2));

  private static final Optimizer LOCAL = Downhill.optimizer();

  private static Optimizer limited(Limits limits) {
    return LOCAL.orStopWhen(limits);
  }

  @Test
  void multistartFindsTheLowerWellUnderOneBudget() {
    assertThat(LOCAL.solve(WELLS.from(1.2)).point()[0]).isCloseTo(1, within(1e-6));
    Result best = LOCAL.multistart(6).solve(WELLS.from(1.2));
    assertThat(best.point()[0]).isCloseTo(-1, within(1e-6));
    assertThat(best.iterations()).isEqualTo(6);
    assertThat(best.converged()).isTrue();
    Result cut = limited(Limits.none().withEvaluations(70)).multistart(50).solve(WELLS);
    assertThat(cut.status()).isEqualTo(Status.EVALUATION_LIMIT);
    assertThat(cut.evaluations()).isEqualTo(70);
    assertThat(
            LOCAL
                .multistart(9)
                .solve(Problem.minimize(Formula.parse("ln(x)")).within(Bounds.cube(1, 0, 1)))
                .status())
        .isEqualTo(Status.UNBOUNDED);
    assertThat(
            LOCAL
                .multistart(2)
                .solve(Problem.minimize(x -> Double.NaN).within(Bounds.cube(1, 0, 1)))
                .status())
        .isEqualTo(Status.NOT_FINITE);
  }

  @Test
  void polishingGoesOnFromTheFirstStage() {
    Trace trace = new Trace();
    Optimizer rough = limited(Limits.none().withIterations(1));
    Result result = rough.polishedBy(LOCAL).solve(WELLS.from(1.2), trace);
    assertThat(result.point()[0]).isCloseTo(1, within(1e-6));
    assertThat(result.converged()).isTrue();
    assertThat(trace.iterations().get(1).details().notes()).isEmpty();
    assertThat(trace.iterations().get(2).details().notes()).containsExactly("polishing");
    Result stuck =
        rough.polishedBy(Optimizer.of(new Downhill(true), Limits.none())).solve(WELLS.from(1.2));
    assertThat(stuck.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(stuck.reason()).contains("polishing then ended", "not met");
    assertThat(LOCAL.polishedBy(LOCAL).minimize(Formula.parse("-x^2"), 1).status())
        .isEqualTo(Status.UNBOUNDED);
    assertThat(LOCAL.polishedBy(LOCAL).minimize(x -> Double.NaN, 1).status())
        .isEqualTo(Status.NOT_FINITE);
    assertThatThrownBy(
            () -> LOCAL.polishedBy(Optimizer.of(new Downhill(false), Limits.none())).solve(WELLS))
        .hasMessageContaining("cannot honour");
    assertThatThrownBy(() -> Optimizer.of(new Downhill(false), Limits.none()).solve(WELLS))
        .hasMessageContaining("cannot honour");
  }

  @Test
  void aStopReachesAStageAndLimitsCombine() {
    Run run = LOCAL.polishedBy(LOCAL).start(WELLS);
    run.stop();
    assertThat(run.finish().status()).isEqualTo(Status.STOPPED);
    assertThat(run.step()).isFalse();
    Limits two = Limits.none().withIterations(2);
    StopRule both =
        two.and(Limits.none().withIterations(4))
            .or(two.inARow(9))
            .or(Limits.none().withEvaluations(900).withTime(Duration.ofHours(1)));
    assertThat(Optimizer.of(new Downhill(true), both).solve(WELLS).iterations()).isEqualTo(4);
    assertThat(Optimizer.of(new Downhill(true), two.inARow(3)).solve(WELLS).iterations())
        .isEqualTo(4);
    assertThat(both)
        .hasToString(
            "(2 iterations and 4 iterations) or 2 iterations 9 times in a row or 900 evaluations or"
                + " 3600 s");
    assertThat(LOCAL.orStopWhen(both).polishedBy(LOCAL).toString())
        .endsWith("900 evaluations or 3600 s");
  }
}
