package io.optim.genetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Constraint;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.StopRule;
import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.stopping.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class ConstrainedSearchTest {
  private static Problem problem(String f, String lower, String upper, String constraints) {
    Function<String, double[]> numbers =
        list -> Arrays.stream(list.split(" ")).mapToDouble(Double::parseDouble).toArray();
    return Problem.minimize(Formula.parse(f))
        .within(Bounds.of(numbers.apply(lower), numbers.apply(upper)))
        .subjectTo(
            Arrays.stream(constraints.split(";"))
                .map(Constraint::parse)
                .toArray(Constraint[]::new));
  }

  /** The values are the published best. */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/constrained.txt", delimiter = '|')
  @Tag("sweep")
  void nineteenOfTwentySeedsFindTheBest(
      String title, double best, String lower, String upper, String f, String constraints) {
    Problem problem = problem(f, lower, upper, constraints);
    StopRule rule = Stop.targetValue(best + 1e-6 * Math.abs(best));
    for (LongFunction<Optimizer> method :
        List.<LongFunction<Optimizer>>of(
            seed -> DifferentialEvolution.builder().seed(seed).stopWhen(rule).build(),
            seed -> Genetic.builder().seed(seed).stopWhen(rule).build())) {
      assertThat(
              LongStream.range(0, 20)
                  .mapToObj(seed -> method.apply(seed).solve(problem))
                  .filter(
                      result ->
                          result.feasible()
                              && result.violation() <= 1e-7
                              && Math.abs(result.value() / best - 1) <= 1e-6))
          .hasSizeGreaterThanOrEqualTo(19);
    }
  }

  @Test
  void aConstraintWithoutAGradientStillRanks() {
    Result result =
        DifferentialEvolution.builder()
            .seed(1)
            .build()
            .solve(problem("x^2 + y^2", "-5 -5", "5 5", "sign(x + y - 2) >= 0.5"));
    assertThat(result.point()).containsExactly(new double[] {1, 1}, within(1e-5));
  }

  /** In the unit square x + y is at most 2. */
  @Test
  void constraintsThatCannotBeMetAreTheCause() {
    for (Optimizer method :
        List.of(
            Genetic.builder().seed(1).build(),
            DifferentialEvolution.builder().seed(1).build(),
            CmaEs.builder().seed(1).build())) {
      Result result = method.solve(problem("x + y", "0 0", "1 1", "x + y >= 4"));
      assertThat(result.status()).isEqualTo(Status.NO_PROGRESS);
      assertThat(result.cause()).contains(Cause.INFEASIBLE);
      assertThat(result.violation()).isCloseTo(2, within(1e-6));
    }
  }

  @Test
  void repairKeepsToTheFeasibilityTest() {
    Objective f =
        x -> {
          assertThat(x[0]).isGreaterThan(0.5);
          return x[0] + x[1];
        };
    Result result =
        Genetic.builder()
            .seed(1)
            .feasibleWhen(x -> x[0] > 0.5)
            .stopWhen(Stop.evaluations(20_000))
            .build()
            .solve(
                Problem.minimize(f)
                    .within(Bounds.cube(2, -2, 2))
                    .subjectTo(Constraint.equalTo(x -> x[0] * x[0] + x[1] * x[1], 1)));
    assertThat(result.feasible()).isTrue();
    assertThat(result.point()).containsExactly(new double[] {0.5, -Math.sqrt(0.75)}, within(1e-3));
  }
}
