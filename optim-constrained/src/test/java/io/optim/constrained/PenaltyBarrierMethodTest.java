package io.optim.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.optim.constrained.TextProblem.Derivatives;
import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Constraint;
import io.optim.core.Iteration;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Directions;
import io.optim.quasinewton.Marquardt;
import io.optim.stopping.Stop;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the iterates of each penalty, barrier and multiplier method with their closed forms. */
class PenaltyBarrierMethodTest {
  private static final TextProblem BOWL =
      new TextProblem("(x1-4)^2 + (x2-4)^2", "0 0", null, "x1+x2 = 5");

  private static List<Iteration> iterations(Constrained.Sequence method, Problem problem) {
    Trace trace = new Trace();
    method.stopWhen(Stop.iterations(4)).build().solve(problem, trace);
    assertThat(trace.iterations()).hasSize(5);
    return trace.iterations().subList(1, 5);
  }

  private static void assertIteration(
      Iteration iteration,
      double r,
      double x1,
      double x2,
      double penalizedValue,
      double... lambda) {
    assertThat(iteration.details().number("r").orElseThrow()).isCloseTo(r, withinPercentage(1e-12));
    assertThat(iteration.point()).containsExactly(new double[] {x1, x2}, within(1e-7));
    assertThat(iteration.details().number("P").orElseThrow())
        .isCloseTo(penalizedValue, within(1e-9));
    assertThat(iteration.details().vector("lambda").orElseThrow())
        .containsExactly(lambda, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"x1+x2 = 5, -1", "5-x1-x2 >= 0, 1"})
  void exteriorPenalty(String constraint, int sign) {
    for (Optimizer inner :
        List.of(
            Descent.standard(),
            Descent.builder().direction(Directions.dfp()).build(),
            Marquardt.builder().build())) {
      for (Iteration iteration :
          iterations(
              Constrained.exteriorPenalty().inner(inner),
              new TextProblem(BOWL.objective(), "0 0", null, constraint)
                  .problem(Derivatives.HESSIANS))) {
        double r = Math.pow(10, iteration.index() - 1);
        double x = (4 + 5 * r) / (1 + 2 * r);
        assertIteration(iteration, r, x, x, 9 * r / (1 + 2 * r), sign * 6 * r / (1 + 2 * r));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void logarithmicBarrier(Derivatives given) {
    for (Iteration iteration :
        iterations(
            Constrained.logarithmicBarrier(),
            new TextProblem("x1 + x2", "1 2", null, "x2-x1^2 >= 0; x1 >= 0").problem(given))) {
      double r = Math.pow(10, 1 - iteration.index());
      double x1 = (Math.sqrt(1 + 8 * r) - 1) / 4;
      assertIteration(
          iteration, r, x1, x1 * x1 + r, x1 + x1 * x1 + r - r * Math.log(r * x1), 1, 1 + 2 * x1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void inverseBarrier(Derivatives given) {
    for (Iteration iteration :
        iterations(
            Constrained.inverseBarrier(),
            new TextProblem("(x1+1)^3/3 + x2", "3 4", null, "x1 >= 1; x2 >= 0").problem(given))) {
      double r = Math.pow(10, 1 - iteration.index());
      double x1 = Math.sqrt(1 + Math.sqrt(r));
      assertIteration(
          iteration,
          r,
          x1,
          Math.sqrt(r),
          Math.pow(x1 + 1, 3) / 3 + 2 * Math.sqrt(r) + r / (x1 - 1),
          Math.pow(x1 + 1, 2),
          1);
    }
  }

  /**
   * The stationarity condition 2(x − 4) − λ + r h = 0, with h = 2x − 5, gives h = (3 + λ)/(1 + r).
   */
  @ParameterizedTest
  @ValueSource(strings = {"x1+x2 = 5", "x1+x2 <= 5"})
  void methodOfMultipliers(String constraint) {
    double lambda = 0;
    for (Iteration iteration :
        iterations(
            Constrained.methodOfMultipliers().r(2).factor(1),
            new TextProblem(BOWL.objective(), "0 0", null, constraint)
                .problem(Derivatives.GRADIENTS))) {
      double h = (3 + lambda) / 3;
      double x = (5 + h) / 2;
      assertIteration(
          iteration, 2, x, x, 2 * (x - 4) * (x - 4) - lambda * h + h * h, lambda - 2 * h);
      lambda -= 2 * h;
    }
  }

  @Test
  void aToleranceAndAGapEndTheRunEarly() {
    Problem loose =
        Problem.minimize(Formula.parse(BOWL.objective()))
            .from(0, 0)
            .subjectTo(Constraint.parse("x1+x2 = 5").tolerance(0.05));
    Result result = Constrained.exteriorPenalty().gap(0.1).build().solve(loose);
    assertThat(result.converged()).isTrue();
    assertThat(result.iterations()).isEqualTo(3);
    assertThat(result.violation()).isCloseTo(3.0 / 201, within(1e-9));
  }

  /** The penalty function −2x² + r min(0, 1 − |x|)² has no minimum until r exceeds 2. */
  @Test
  void aPenaltyTooWeakToHoldIsRaised() {
    Result result =
        Constrained.exteriorPenalty()
            .build()
            .solve(
                Problem.minimize(Formula.parse("-2x^2"))
                    .from(0.5)
                    .subjectTo(Constraint.parse("-1 <= x <= 1")));
    assertThat(result.converged()).isTrue();
    assertThat(result.point()[0]).isCloseTo(1, within(1e-7));
  }

  /** The barrier −r ln x falls for ever, but f levels off. */
  @ParameterizedTest
  @CsvSource({"HESSIANS, 0", "GRADIENTS, 5", "VALUES, 50"})
  void aBarrierThatAloneIsUnboundedDoesNotMakeTheProblemSo(Derivatives given, int depth) {
    Problem problem =
        new TextProblem("1/x1 + (x2-1)^2 - " + depth, "2 1.1", null, "x1 >= 1").problem(given);
    assertThat(Constrained.logarithmicBarrier().build().solve(problem).status())
        .isNotEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aCircleOfMinimaIsAnAnswer() {
    Result result =
        Constrained.exteriorPenalty()
            .build()
            .solve(
                new TextProblem("x1^2 + x2^2", "1 0", null, "x1^2+x2^2 >= 1")
                    .problem(Derivatives.HESSIANS));
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.multipliers().orElseThrow()).containsExactly(new double[] {1}, within(1e-6));
  }

  @Test
  void aBarrierNeedsInequalitiesAndAStartInside() {
    Optimizer barrier = Constrained.logarithmicBarrier().build();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> barrier.solve(BOWL.problem(Derivatives.HESSIANS)))
        .withMessageContaining("'x1 + x2 = 5' is an equality");
    Result outside =
        barrier.solve(new TextProblem("x1", "1", null, "x1 >= 1").problem(Derivatives.HESSIANS));
    assertThat(outside.status()).isEqualTo(Status.NOT_FINITE);
    assertThat(outside.reason()).contains("not strictly inside 'x1 >= 1'");
  }

  @Test
  void settingsAreChecked() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Constrained.exteriorPenalty().factor(1))
        .withMessageContaining("above 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Constrained.methodOfMultipliers().factor(0.5))
        .withMessageContaining("1 or more");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Constrained.inverseBarrier().r(0))
        .withMessageContaining("r must be positive");
  }

  @Test
  void aConstraintThatTheBoxRulesOutIsTheCauseWhateverTheInnerRunSays() {
    Problem problem =
        Problem.minimize(Formula.parse("x^2 + y^2"))
            .from(0, 0)
            .within(Bounds.cube(2, -3, 4))
            .subjectTo(Constraint.parse("x >= 10"));
    assertThat(Constrained.exteriorPenalty().build().solve(problem).cause())
        .hasValue(Cause.INFEASIBLE);
    assertThat(Constrained.methodOfMultipliers().build().solve(problem).cause())
        .hasValue(Cause.INFEASIBLE);
  }
}
