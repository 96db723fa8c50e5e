package io.optim.derivativefree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Iteration;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checks the Nelder–Mead, Hooke–Jeeves and Brent methods, mostly against iterations worked out by
 * hand.
 */
class NamedDirectSearchesTest {
  private static final Formula BOWL = Formula.parse("4(x-5)^2 + (y-6)^2");

  private static List<Iteration> iterationsOf(Optimizer method, Problem problem) {
    Trace trace = new Trace();
    assertThat(method.solve(problem, trace).converged()).isTrue();
    return trace.iterations();
  }

  /**
   * The values at the vertices are 45, 125 and 61. The reflection (6, 9) gives 13 and the expansion
   * (4, 8) gives 8. The next reflection (4, 6) gives 4, which the expansion (2, 3.5) does not
   * improve.
   */
  @Test
  void nelderMeadNamesItsMoves() {
    List<Iteration> iterations =
        iterationsOf(
            NelderMead.builder()
                .simplex(new double[] {8, 9}, new double[] {10, 11}, new double[] {8, 11})
                .build(),
            Problem.minimize(BOWL).from(8, 9));
    assertThat(iterations.get(1).point()).containsExactly(4, 8);
    assertThat(iterations.get(1).details().notes()).containsExactly("expansion");
    assertThat(iterations.get(2).details().matrix("simplex").orElseThrow())
        .isDeepEqualTo(new double[][] {{4, 6}, {4, 8}, {8, 9}});
    assertThat(iterations.stream().flatMap(iteration -> iteration.details().notes().stream()))
        .contains("reflection", "inside contraction", "outside contraction");
  }

  /**
   * McKinnon's simplex contracts for ever towards (0, 0), where f still decreases. The minimum is
   * at (0, −½).
   */
  @Test
  void aCollapsedSimplexIsNoAnswer() {
    Objective f = x -> (x[0] <= 0 ? 360 : 6) * x[0] * x[0] + x[1] + x[1] * x[1];
    double root = Math.sqrt(33);
    List<Iteration> iterations =
        iterationsOf(
            NelderMead.builder()
                .simplex(
                    new double[] {0, 0},
                    new double[] {1, 1},
                    new double[] {(1 + root) / 8, (1 - root) / 8})
                .build(),
            Problem.minimize(f).from(0, 0));
    assertThat(iterations.get(20).point()).containsExactly(0, 0);
    assertThat(iterations.get(iterations.size() - 1).point())
        .containsExactly(new double[] {0, -0.5}, within(1e-6));
  }

  /** The vertices are (0, 0), (1, 0) and (0, 3), of which the last is the lowest. */
  @Test
  void theFirstSimplexTakesAStepForEachVariable() {
    NelderMead.Builder method = NelderMead.builder().steps(1, 3).stopWhen(Stop.evaluations(3));
    assertThat(method.build().minimize(x -> -x[0] - x[1], 0, 0).point()).containsExactly(0, 3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method.build().minimize(x -> x[0], 0, 0, 0))
        .withMessageContaining("number of steps");
  }

  @Test
  void equalValuesAreNotEnough() {
    Result result = NelderMead.builder().steps(2).build().minimize(x -> x[0] * x[0], -1);
    assertThat(result.point()[0]).isCloseTo(0, within(1e-8));
  }

  @Test
  void adaptedCoefficientsSuitManyVariables() {
    TestFunction f = TestFunctions.conditionedQuadratic(20, 100, 1);
    assertThat(NelderMead.builder().adaptive().build().solve(f.problem()).evaluations())
        .isLessThan(
            NelderMead.builder()
                .coefficients(1, 2, 0.5, 0.5)
                .build()
                .solve(f.problem())
                .evaluations());
  }

  /**
   * The first exploration finds (7, 7). The exploration from the pattern point (6, 5) ends at (5,
   * 5), since (5, 7) is no lower.
   */
  @Test
  void hookeJeevesMovesByItsPattern() {
    List<Iteration> iterations =
        iterationsOf(
            HookeJeeves.builder().steps(1, 2).acceleration(1).reduction(2).build(),
            Problem.minimize(BOWL).from(8, 9));
    assertThat(iterations.stream().limit(4).map(Iteration::point))
        .containsExactly(
            new double[] {8, 9}, new double[] {7, 7}, new double[] {5, 5}, new double[] {5, 6});
    assertThat(iterations.get(2).details().notes()).containsExactly("pattern move");
    assertThat(iterations.get(3).details().vector("delta").orElseThrow()).containsExactly(0.5, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "(x-2)^2, 0, 5, , 2, 10",
    "x - ln(x), 0, 9, , 1, 20",
    "abs(x-1), -3, 4, , 1, 45",
    "x, 1, 2, , 1, 45",
    "-x, 1, 2, 1.5, 2, 45",
    "cosh(x+30), -Infinity, Infinity, 0, -30, 40",
    "(x-100)^2, 0, Infinity, 1, 100, 25"
  })
  void brentFindsTheMinimum(
      String f, double lower, double upper, Double start, double answer, int calls) {
    Problem problem = Problem.minimize(Formula.parse(f)).within(Bounds.cube(1, lower, upper));
    Trace trace = new Trace();
    Result result = Brent.standard().solve(start == null ? problem : problem.from(start), trace);
    assertThat(result.converged()).isTrue();
    assertThat(result.point()[0]).isCloseTo(answer, withinPercentage(1e-5));
    assertThat(result.evaluations()).isLessThanOrEqualTo(calls);
    assertThat(trace.iterations())
        .allMatch(
            iteration ->
                iteration.details().number("a").orElseThrow() <= answer
                    && answer <= iteration.details().number("b").orElseThrow() + 1e-7);
  }

  @Test
  void failuresAndMisuseAreNamed() {
    assertThat(Brent.standard().minimize(x -> x[0], 1).status()).isEqualTo(Status.UNBOUNDED);
    assertThat(Brent.standard().minimize(x -> Double.NaN, 1).status()).isEqualTo(Status.NOT_FINITE);
    assertThat(
            List.of(
                Brent.standard(),
                HookeJeeves.builder().steps(1).build(),
                NelderMead.builder().build(),
                DerivativeFree.standard()))
        .allSatisfy(
            method -> {
              Result level = method.minimize(x -> 7, 1);
              assertThat(level.reason()).contains("level");
              assertThat(level.cause()).contains(Cause.PLATEAU);
            });
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Brent.standard().minimize(BOWL, 1, 2))
        .withMessageContaining("must be 1");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                NelderMead.builder()
                    .simplex(new double[] {0, 0}, new double[] {1, 1}, new double[] {2, 2}))
        .withMessageContaining("one plane");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NelderMead.builder().coefficients(1, 1, 0.5, 0.5))
        .withMessageContaining("expansion");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NelderMead.builder().coefficients(1, 2, 1, 0.5))
        .withMessageContaining("contraction");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NelderMead.builder().coefficients(1, 2, 0.5, 0))
        .withMessageContaining("shrinkage");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HookeJeeves.builder().reduction(1))
        .withMessageContaining("reduction");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HookeJeeves.builder().steps(1, 2, 3).build().minimize(BOWL, 1, 2))
        .withMessageContaining("number of steps");
  }
}
