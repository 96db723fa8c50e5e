package io.optim.lab;

import static io.optim.lab.Subject.Trait.COMPOSED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.core.function.BatchObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import io.optim.stopping.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks that each optimizer keeps the promises under constraints, or refuses them, as it states.
 */
class ConstraintPromisesTest {
  private static final Formula SUM = Formula.parse("x + y");

  static Stream<Subject> honouring() {
    return Subjects.methods().filter(Subject::honoursConstraints);
  }

  static Stream<Subject> refusing() {
    return Subjects.methods().filter(method -> !method.honoursConstraints());
  }

  /** The least x + y in the disc of radius b = 2, right of a bound at −1, is −1 − √(b² − 1). */
  private static Problem disc(Problem problem, Objective squares) {
    return problem
        .from(0.5, 0.5)
        .within(Bounds.of(new double[] {-1, -3}, new double[] {3, 3}))
        .subjectTo(Constraint.atMost(squares, 4));
  }

  private static double squares(double[] x) {
    double sum = x[0] * x[0] + x[1] * x[1];
    Arrays.fill(x, Double.NaN);
    return sum;
  }

  @ParameterizedTest
  @MethodSource("refusing")
  void aRefusalSaysWhatToUse(Subject method) {
    Problem problem =
        method.minimizing(Subjects.BOWL_TERMS).subjectTo(Constraint.atLeast(x -> x[0], 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method.usual().solve(problem))
        .withMessageContainingAll("cannot honour constraints", "Constrained.standard()");
  }

  @ParameterizedTest
  @MethodSource("honouring")
  void everyCallIsCountedAndWithinTheBounds(Subject method) {
    for (int sign : new int[] {1, -1}) {
      List<double[]> calls = new ArrayList<>();
      Objective f = x -> sign * SUM.value(x);
      Problem problem =
          disc(
              sign > 0 ? Problem.minimize(f) : Problem.maximize(f),
              x -> {
                calls.add(x.clone());
                return squares(x);
              });
      Result result = method.usual().solve(problem);
      assertThat(calls)
          .hasSize((int) result.evaluations())
          .allMatch(problem.bounds().orElseThrow()::contains);
      assertThat(result.feasible()).isTrue();
      assertThat(result.violation()).isEqualTo(Math.max(0, squares(result.point()) - 4));
      assertThat(result.value())
          .isEqualTo(f.value(result.point()))
          .isCloseTo(-sign * (1 + Math.sqrt(3)), within(1e-2));
      result
          .multipliers()
          .ifPresent(
              lambda ->
                  assertThat(lambda)
                      .containsExactly(new double[] {-sign / Math.sqrt(12)}, within(1e-4)));
      assertThat(result.multipliers().isPresent())
          .isEqualTo(!method.getsBox() || method.has(COMPOSED));
    }
  }

  @ParameterizedTest
  @MethodSource("honouring")
  void aLimitKeepsTheBestFeasiblePoint(Subject method) {
    List<double[]> calls = new ArrayList<>();
    Result result =
        method
            .with()
            .apply(Stop.evaluations(7))
            .solve(
                disc(
                    Problem.minimize(SUM),
                    x -> {
                      calls.add(x.clone());
                      return squares(x);
                    }));
    assertThat(result.status()).isEqualTo(Status.EVALUATION_LIMIT);
    assertThat(calls).hasSize(7);
    assertThat(result.value())
        .isEqualTo(
            calls.stream()
                .filter(x -> Vectors.dot(x, x) <= 4 + 1e-8)
                .mapToDouble(SUM::value)
                .min()
                .orElseThrow());
  }

  @ParameterizedTest
  @MethodSource("honouring")
  void anInfeasibleProblemNeverConverges(Subject method) {
    Problem problem =
        disc(Problem.minimize(SUM), Formula.parse("x^2 + y^2"))
            .subjectTo(Constraint.parse("x + y >= 5"));
    Result result =
        method
            .with()
            .apply(Stop.targetValue(100).or(Stop.converged()).or(Stop.evaluations(50_000)))
            .solve(problem);
    assertThat(result.status())
        .isIn(
            Status.NO_PROGRESS, Status.NOT_FINITE, Status.EVALUATION_LIMIT, Status.ITERATION_LIMIT);
    assertThat(result.feasible()).isFalse();
    assertThat(result.toString()).contains("NOT feasible").doesNotContain("multipliers =");
  }

  @ParameterizedTest
  @MethodSource("honouring")
  void threadsAndBatchesChangeNoBit(Subject method) {
    Optimizer optimizer = method.with().apply(Stop.converged().or(Stop.evaluations(1500)));
    Objective f = SUM::value;
    BatchObjective batch = points -> Arrays.stream(points).mapToDouble(f::value).toArray();
    Result alone = optimizer.solve(disc(Problem.minimize(f), ConstraintPromisesTest::squares));
    for (Problem other :
        List.of(Problem.minimize(batch), Problem.minimize(f).using(ForkJoinPool.commonPool()))) {
      Result result = optimizer.solve(disc(other, ConstraintPromisesTest::squares), new Trace());
      assertThat(result).hasToString(alone.toString());
      assertThat(result.point()).containsExactly(alone.point());
    }
  }
}
