package io.optim.genetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GlobalSearchTest {
  private static final Problem BOWL =
      Problem.minimize(Formula.parse("(x - 1)^2 + (y + 2)^2")).within(Bounds.cube(2, -5, 5));

  static Stream<Optimizer> defaults() {
    return Stream.of(
        Genetic.builder().seed(42).build(), DifferentialEvolution.builder().seed(42).build());
  }

  static Stream<Optimizer> all() {
    return Stream.concat(defaults(), Stream.of(Genetic.textbook().seed(42).build()));
  }

  @Test
  void theDesignSampleRuns() {
    Problem open =
        Problem.minimize(Formula.parse("(x2 + x1 - 1)^2 + 2(x1 - 2)^2"))
            .within(Bounds.cube(2, -5, 5));
    Result bred =
        Genetic.builder().seed(42).stopWhen(Stop.evaluations(100_000)).build().solve(open);
    Result evolved =
        DifferentialEvolution.builder()
            .seed(42)
            .stopWhen(Stop.evaluations(100_000))
            .build()
            .solve(open);
    for (Result result : List.of(bred, evolved)) {
      assertThat(result.point()).containsExactly(new double[] {2, -1}, within(1e-8));
      assertThat(result.evaluations()).isEqualTo(100_000);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rastrigin", "ackley", "levy"})
  @Tag("sweep")
  void shiftedMultimodalFunctionsAreSolved(String name) {
    int evolved = 0;
    int bred = 0;
    for (int seed = 1; seed <= 20; seed++) {
      TestFunction f = TestFunctions.named(name, 10).shifted(1000 + seed);
      Problem problem = Problem.minimize(f).within(f.box());
      evolved +=
          DifferentialEvolution.builder()
                  .seed(seed)
                  .stopWhen(Stop.targetValue(1e-8).or(Stop.evaluations(100_000)))
                  .build()
                  .solve(problem)
                  .converged()
              ? 1
              : 0;
      bred +=
          Genetic.builder()
                  .seed(seed)
                  .stopWhen(Stop.targetValue(1e-2).or(Stop.evaluations(100_000)))
                  .build()
                  .solve(problem)
                  .converged()
              ? 1
              : 0;
    }
    assertThat(evolved).isGreaterThanOrEqualTo(19);
    assertThat(bred).isGreaterThanOrEqualTo(19);
  }

  @ParameterizedTest
  @MethodSource("all")
  void nanAndOffsetsAndEmptyRangesAreSurvived(Optimizer method) {
    Result domain =
        method.solve(Problem.minimize(Formula.parse("x - 0.1 ln x")).within(Bounds.cube(1, -1, 2)));
    assertThat(domain.value()).isCloseTo(0.3302585093, within(1e-9));
    assertThat(method.solve(BOWL.within(Bounds.cube(2, 2, 2))).point()).containsExactly(2, 2);
    assertThat(
            method.solve(Problem.minimize(x -> Double.NaN).within(Bounds.cube(1, 0, 1))).status())
        .isEqualTo(Status.NOT_FINITE);
    assertThat(method.solve(Problem.minimize(x -> 3).within(Bounds.cube(1, 0, 1))).converged())
        .isFalse();
    assertThat(
            method
                .solve(
                    Problem.minimize(x -> x[0] == 17 ? -10 : -7)
                        .from(17)
                        .within(Bounds.cube(1, 0, 20)))
                .point())
        .containsExactly(17);
    assertThatThrownBy(
            () -> method.solve(BOWL.from(0, 0).within(Bounds.cube(2, 0, Double.POSITIVE_INFINITY))))
        .hasMessageContaining("finite bounds");
    assertThatThrownBy(() -> method.minimize(x -> x[0], 1)).hasMessageContaining("finite bounds");
    assertThatThrownBy(() -> method.orStopWhen(Stop.gradientNorm(1)))
        .hasMessageContaining("needs a gradient");
  }

  @ParameterizedTest
  @CsvSource({"11.1, -20, 5e16", "11.1, -1e17, 1e17", "-3e4, -1e20, 0", "0.002, 0, 1e12"})
  void aWideBoxDoesNotPassForConvergence(double best, double lower, double upper) {
    for (int seed = 1; seed <= 5; seed++) {
      Result result =
          DifferentialEvolution.builder()
              .seed(seed)
              .build()
              .solve(
                  Problem.minimize(x -> (x[0] - best) * (x[0] - best))
                      .from(1)
                      .within(Bounds.cube(1, lower, upper)));
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.point()[0]).isCloseTo(best, within(1e-6 * Math.max(1, Math.abs(best))));
    }
  }

  /** Rounding 1e6 hides changes below 1e-10, which leaves x uncertain by about 2e-5. */
  @ParameterizedTest
  @MethodSource("defaults")
  void anOffsetValleyIsFollowedToRounding(Optimizer method) {
    Result result =
        method.solve(
            Problem.minimize(TestFunctions.rosenbrock(100, 1, 1e6, 2))
                .within(Bounds.cube(2, -5, 5)));
    assertThat(result.converged()).isTrue();
    assertThat(result.point()).containsExactly(new double[] {1, 1}, within(1e-4));
  }

  @Test
  void parentsOnTheBoundGiveChildrenInRangeAndAreNotEvaluatedAgain() {
    double[] corner = {5, 5};
    for (Crossover crossover :
        List.of(Crossover.arithmetic(), Crossover.blend(0.5), Crossover.simulatedBinary(2))) {
      Result result =
          Genetic.builder()
              .populationSize(2)
              .initialPoints(corner, new double[] {9, 9})
              .crossover(crossover)
              .mutationRate(0)
              .stopWhen(Stop.evaluations(10))
              .build()
              .solve(BOWL);
      assertThat(result.point()).containsExactly(corner);
      assertThat(result.evaluations()).isEqualTo(2);
      assertThat(result.status()).isEqualTo(Status.NO_PROGRESS);
    }
  }

  @Test
  void aRunWithoutASeedReportsOneThatRepeatsIt() {
    Result first =
        DifferentialEvolution.builder()
            .populationSize(12)
            .stopWhen(Stop.evaluations(300))
            .build()
            .solve(BOWL);
    long seed = first.seed().orElseThrow();
    assertThat(first.toString()).contains("seed " + seed);
    assertThat(
            DifferentialEvolution.builder()
                .populationSize(12)
                .seed(seed)
                .stopWhen(Stop.evaluations(300))
                .build()
                .solve(BOWL)
                .point())
        .containsExactly(first.point());
  }

  @Test
  void infeasiblePointsAreNeverEvaluated() {
    Problem guarded =
        Problem.minimize(
                x -> {
                  assertThat(x[0] + x[1]).isGreaterThanOrEqualTo(1);
                  return BOWL.objective().value(x);
                })
            .from(0, 0)
            .within(Bounds.cube(2, -5, 5));
    for (Genetic.Builder builder : List.of(Genetic.builder(), Genetic.textbook())) {
      assertThat(builder.seed(1).feasibleWhen(x -> x[0] + x[1] >= 1).build().solve(guarded).value())
          .isCloseTo(2, within(0.05));
      assertThat(builder.feasibleWhen(x -> false).build().solve(guarded).reason())
          .contains("feasibility");
      assertThat(
              builder
                  .feasibleWhen(x -> x[0] == 3 && x[1] == 3)
                  .initialPoints(new double[] {3, 3})
                  .stopWhen(Stop.iterations(2))
                  .build()
                  .solve(guarded)
                  .value())
          .isEqualTo(29);
    }
  }

  /**
   * With Pc = 0 and Pm = 1, each of a generation's Mp rounds makes one mutant, which replaces the
   * worst.
   */
  @Test
  void theTextbookGenerationIsMpRoundsOfOneMutant() {
    Trace trace = new Trace();
    Result result =
        Genetic.textbook()
            .populationSize(3)
            .initialPoints(new double[] {1, -2}, new double[] {5, 5}, new double[] {2, -2})
            .selection((values, random) -> new int[] {0, 1, 2})
            .crossoverRate(0)
            .mutationRate(1)
            .mutation((genes, box, random) -> genes[1] = random.nextDouble(4, 5))
            .seed(3)
            .stopWhen(Stop.iterations(4))
            .build()
            .solve(BOWL, trace);
    assertThat(result.evaluations()).isEqualTo(3 + 4 * 3);
    double[][] last = trace.iterations().get(4).details().population().orElseThrow();
    assertThat(last[0]).containsExactly(1, -2);
    assertThat(last[2]).containsExactly(2, -2);
    assertThat(trace.iterations().get(0).details().number("spread").orElseThrow())
        .isCloseTo(Math.sqrt(124) / 3, within(1e-12));
    assertThat(Genetic.textbook().seed(1).build().solve(BOWL).iterations()).isEqualTo(100);
  }

  @Test
  void misuseIsNamed() {
    assertThatThrownBy(() -> Genetic.builder().crossoverRate(1.5)).hasMessageContaining("1.5");
    assertThatThrownBy(() -> Genetic.builder().initialPoints(new double[3]).build().solve(BOWL))
        .hasMessageContaining("3 coordinates");
    assertThatThrownBy(
            () -> Genetic.builder().selection((values, random) -> new int[1]).build().solve(BOWL))
        .hasMessageContaining("100 indices");
    assertThatThrownBy(
            () ->
                Genetic.builder()
                    .selection(Selection.roulette(values -> new double[1]))
                    .build()
                    .solve(BOWL))
        .hasMessageContaining("fitnesses");
  }
}
