package io.optim.quasinewton;

import static io.optim.quasinewton.DescentFixtures.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.StopRule;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.core.internal.linear.Vectors;
import io.optim.linesearch.LineSearch;
import io.optim.linesearch.LineSearches;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DescentTest {
  /** A strictly convex function, with its minimum at (1, −2, 0.5). */
  private static final Formula CONVEX =
      Formula.parse("cosh(x - 1) + 0.6(y + 2)^2 + 0.4(z - 0.5)^2 + 0.1(x + y + 2z)^2");

  private final Trace trace = new Trace();

  @ParameterizedTest
  @MethodSource("io.optim.quasinewton.DescentFixtures#directions")
  void everyDirectionCombinesWithEverySearchAndRestart(Direction direction) {
    for (LineSearch search :
        List.of(
            LineSearches.goldenSection(),
            LineSearches.goldenSection().on(0, 2).tolerance(1e-3),
            LineSearches.cubicInterpolation(),
            LineSearches.quadraticInterpolation(),
            LineSearches.analytic(),
            LineSearches.strongWolfe(),
            LineSearches.backtracking(),
            LineSearches.fletcher(),
            LineSearches.constant(0.3),
            LineSearches.shrinking(0.5, 2))) {
      for (Restart restart :
          List.of(Restart.never(), Restart.everyNSteps(), Restart.every(5), Restart.powell())) {
        for (StopRule rule : List.of(Stop.converged(), Stop.gradientNorm(1e-7))) {
          Optimizer optimizer =
              Descent.builder()
                  .direction(direction)
                  .lineSearch(search)
                  .restart(restart)
                  .stopWhen(rule)
                  .build();
          Result result = optimizer.minimize(CONVEX, 0, 0, 0);
          assertThat(result.converged()).as("%s: %s", optimizer, result).isTrue();
          assertThat(result.point())
              .as("%s", optimizer)
              .containsExactly(x(1, -2, 0.5), within(1e-6));
        }
      }
    }
  }

  @Test
  void theDesignSampleRuns() {
    assertThat(Descent.standard().minimize(x -> Math.cosh(x[0] - 1), 5).point()[0])
        .isCloseTo(1, within(1e-7));
    assertThat(
            Descent.standard()
                .minimize(
                    (x, gradient) -> {
                      gradient[0] = 2 * (x[0] - 1);
                      return (x[0] - 1) * (x[0] - 1);
                    },
                    5)
                .point()[0])
        .isCloseTo(1, within(1e-9));
    Formula f = Formula.parse("(x2 + x1 - 1)^2 + 2(x1 - 2)^2");
    Optimizer dfp =
        Descent.builder()
            .direction(Directions.dfp())
            .restart(Restart.everyNSteps())
            .lineSearch(LineSearches.goldenSection())
            .stopWhen(
                Stop.gradientNorm(0.1)
                    .or(Stop.stepSize(0.1).and(Stop.valueChange(0.1)).inARow(2))
                    .or(Stop.iterations(100)))
            .build();
    assertThat(dfp.minimize(f, -10, 10).point()).containsExactly(x(2, -1), within(1e-5));
    Problem boxed =
        Problem.minimize(f)
            .from(0, 0)
            .within(Bounds.of(new double[] {-5, -5}, new double[] {1, 5}));
    assertThat(Descent.builder().direction(Directions.lbfgs(10)).build().solve(boxed).point())
        .containsExactly(x(1, 0), within(1e-8));
  }

  /** On 4(x1 − 5)² + (x2 − 6)² from (8, 9) with t = 0.1: g0 = (24, 6) and g1 = (4.8, 4.8). */
  @Test
  void betaFollowsEachFormula() {
    Map.of(
            Directions.fletcherReeves(),
            46.08 / 612,
            Directions.polakRibiere(),
            -97.92 / 612,
            Directions.polakRibierePlus(),
            0.0)
        .forEach(
            (direction, beta) -> {
              Descent.builder()
                  .direction(direction)
                  .restart(Restart.never())
                  .lineSearch(LineSearches.constant(0.1))
                  .stopWhen(Stop.iterations(2))
                  .build()
                  .solve(TestFunctions.named("bowl").problem(), trace);
              assertThat(trace.iterations().get(2).details().number("beta").orElseThrow())
                  .isCloseTo(beta, within(1e-14));
            });
  }

  /** There f = 45 and g'd = −612, so t = 2 × 45/612; f_low = 10 is passed on the way to 0. */
  @Test
  void fletchersMethodUsesAndGuardsItsEstimate() {
    Problem bowl = TestFunctions.named("bowl").problem();
    assertThat(Descent.fletcher(0).build().solve(bowl, trace).converged()).isTrue();
    assertThat(trace.iterations().get(1).details().number("t").orElseThrow())
        .isCloseTo(90.0 / 612, within(1e-15));
    Result passed = Descent.fletcher(10).stopWhen(Stop.gradientNorm(1e-6)).build().solve(bowl);
    assertThat(passed.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(passed.reason()).contains("f_low");
    Descent.fletcher(3)
        .build()
        .solve(Problem.maximize(Formula.parse("3 - 4(x1 - 5)^2 - (x2 - 6)^2")).from(8, 9), trace);
    assertThat(trace.iterations().get(1).details().number("t").orElseThrow())
        .isCloseTo(90.0 / 612, within(1e-15));
  }

  @Test
  void theTraceShowsSkipsAndShifts() {
    Problem concave = Problem.minimize(Formula.parse("cos x")).from(0.1);
    Descent.builder()
        .direction(Directions.bfgs())
        .lineSearch(LineSearches.constant(1))
        .build()
        .solve(concave, trace);
    assertThat(trace.iterations().get(1).details().notes()).containsExactly("update skipped");
    assertThat(
            Descent.builder().direction(Directions.newton()).build().solve(concave, trace).value())
        .isEqualTo(-1);
    assertThat(trace.toString()).contains("Hessian shifted");
  }

  @Test
  void aClosedFormStepIsUsedAsGiven() {
    LineSearch closedForm =
        LineSearches.analytic(
            (x, d) -> (d[0] * d[0] + d[1] * d[1]) / (8 * d[0] * d[0] + 2 * d[1] * d[1]));
    Result result =
        Descent.builder()
            .direction(Directions.steepestDescent())
            .lineSearch(closedForm)
            .stopWhen(Stop.iterations(1))
            .build()
            .solve(TestFunctions.named("bowl").problem());
    assertThat(result.point()).containsExactly(x(4.8615384615, 8.2153846154), within(1e-10));
  }

  @Test
  void aRuleOnStepsIsMetAtAnExactMinimumButAnImpossibleOneIsNot() {
    assertThat(
            DescentFixtures.exact(Directions.bfgs(), Stop.stepSize(1e-9).inARow(2))
                .build()
                .minimize(Formula.parse("x^2"), 1)
                .converged())
        .isTrue();
    Result result =
        Descent.builder().stopWhen(Stop.targetValue(-1)).build().minimize(CONVEX, 0, 0, 0);
    assertThat(result.status()).isEqualTo(Status.NO_PROGRESS);
    assertThat(result.reason()).contains("at a minimum", "not met");
  }

  @Test
  void theStandardMethodUsesAHessianAndEstimatesItsInverseWithout() {
    TestFunction bowl = TestFunctions.named("bowl");
    Result withHessian = Descent.standard().solve(bowl.problem(), trace);
    assertThat(trace.iterations().get(1).details().notes()).containsExactly("Newton");
    assertThat(withHessian.iterations()).isEqualTo(1);
    DescentFixtures.assertMatrix(
        withHessian.inverseHessian().orElseThrow(), new double[][] {{0.125, 0}, {0, 0.5}}, 1e-15);
    DescentFixtures.assertMatrix(
        Descent.standard().minimize(bowl::valueAndGradient, 8, 9).inverseHessian().orElseThrow(),
        new double[][] {{0.125, 0}, {0, 0.5}},
        0.02);
    assertThat(
            Descent.standard()
                .minimize(TestFunctions.named("mgh-21", 2000), Vectors.filled(2000, 0.9))
                .inverseHessian())
        .isEmpty();
  }

  @Test
  void aHessianThatIsNotFiniteIsNotedAndSurvived() {
    Problem cusp = Problem.minimize(Formula.parse("x^1.5 + (x - 1)^2")).from(0);
    for (Optimizer method :
        List.of(
            Descent.builder().direction(Directions.newton()).build(),
            Marquardt.builder().build())) {
      // 1.5 √x = 2(1 − x) gives √x = (√73 − 3)/8.
      assertThat(Math.sqrt(method.solve(cusp, trace).point()[0]))
          .isCloseTo((Math.sqrt(73) - 3) / 8, within(1e-8));
      assertThat(trace.toString()).contains("Hessian not finite");
    }
    Descent.builder()
        .direction(Directions.lbfgs(3))
        .lineSearch(LineSearches.constant(0.1))
        .build()
        .solve(Problem.minimize(Formula.parse("cos x")).from(0.1), trace);
    assertThat(trace.iterations().get(1).details().notes()).containsExactly("update skipped");
  }

  @Test
  void aConstantStepThatDivergesSaysSo() {
    Result result =
        Descent.builder()
            .direction(Directions.steepestDescent())
            .lineSearch(LineSearches.constant(1.5))
            .build()
            .minimize(Formula.parse("x^2"), 1);
    assertThat(result.reason()).contains("diverged");
    assertThat(result.cause()).hasValue(Cause.DIVERGENCE);
    assertThat(result.point()).containsExactly(1);
  }

  @Test
  void restartsDoNotStopTheStandardMethodFromCrossingZero() {
    Result result =
        Descent.builder()
            .lineSearch(LineSearches.backtracking())
            .restart(Restart.powell())
            .build()
            .solve(TestFunctions.rosenbrock(1, 1, 7, 3).problem());
    assertThat(result.point()).containsExactly(x(1, 1, 1), within(1e-7));
  }

  @Test
  void misuseIsNamed() {
    assertThatThrownBy(() -> Descent.builder().initialMatrix(new double[][] {{1, 2}, {2, 1}}))
        .hasMessage("the initial matrix must be positive definite, but [(1, 2), (2, 1)] is not");
    assertThatThrownBy(
            () ->
                Descent.builder()
                    .direction(Directions.newton())
                    .initialMatrix(new double[][] {{1}})
                    .build())
        .hasMessageContaining("variable-metric");
    assertThatThrownBy(
            () ->
                Descent.builder()
                    .direction(Directions.dfp())
                    .initialMatrix(new double[][] {{1}})
                    .build()
                    .minimize(CONVEX, 0, 0, 0))
        .hasMessageContaining("1 by 1");
    assertThatThrownBy(() -> Directions.lbfgs(0)).hasMessageContaining("memory");
    assertThatThrownBy(() -> Restart.every(0)).hasMessageContaining("at least 1");
    for (Optimizer dense :
        List.of(
            Descent.builder().direction(Directions.bfgs()).build(),
            Descent.builder().direction(Directions.newton()).build(),
            Marquardt.builder().build())) {
      assertThatThrownBy(() -> dense.minimize(x -> x[0], new double[1_000_000]))
          .hasMessageContaining("L-BFGS");
    }
  }
}
