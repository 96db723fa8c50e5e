package io.optim.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.formula.Formula;
import io.optim.core.function.BatchObjective;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluatorTest {
  private static final Formula BOWL = Formula.parse("(x - 1)^2 + x y + y^2");
  private static final double INF = Double.POSITIVE_INFINITY;

  /** Gives the evaluator of a run to the action, and returns that run's result. */
  private static Result using(Problem problem, Limits limits, Consumer<Evaluator> action) {
    return Optimizer.of(
            new Method() {
              @Override
              public Stepper start(Evaluator f) {
                action.accept(f);
                return new Downhill(true).start(f);
              }

              @Override
              public boolean honoursBounds() {
                return true;
              }
            },
            limits)
        .solve(problem);
  }

  @Test
  void derivativesAreThoseOfTheMinimisedFunctionAndStayInsideTheBounds() {
    Bounds box = Bounds.of(new double[] {0, 0}, new double[] {2, 3});
    Objective values = x -> box.contains(x) ? BOWL.value(x) : Double.parseDouble("outside");
    for (Objective f : List.of(BOWL, (DifferentiableObjective) BOWL::valueAndGradient, values)) {
      using(
          Problem.maximize(f).from(9, -9).within(box),
          Limits.none().withIterations(0),
          evaluator -> {
            Point corner = evaluator.startingPoint();
            double[][] hessian = new double[2][2];
            assertThat(corner.gradient()).containsExactly(new double[] {-2, -2}, within(1e-6));
            corner.refineGradient();
            evaluator.hessian(corner, hessian);
            assertThat(corner.gradient()).containsExactly(new double[] {-2, -2}, within(1e-7));
            assertThat(hessian[0]).containsExactly(new double[] {-2, -1}, within(1e-3));
            assertThat(evaluator.hasHessian()).isEqualTo(f == BOWL);
          });
    }
  }

  @Test
  void stepsLandOnBoundsAndTheGradientIsProjected() {
    for (Objective f : List.of(BOWL, (Objective) BOWL::value)) {
      Trace trace = new Trace();
      Result result =
          Downhill.optimizer()
              .solve(
                  Problem.minimize(f)
                      .from(0, 1)
                      .within(Bounds.of(new double[] {-INF, 0.2}, new double[] {INF, 2})),
                  trace);
      assertThat(result.point()[1]).isEqualTo(0.2);
      assertThat(result.point()[0]).isCloseTo(0.9, within(1e-7));
      assertThat(trace.iterations().get((int) result.iterations()).gradientNorm()).isLessThan(1e-6);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ln(x), -1, NOT_FINITE, the value",
    "sqrt(x), 0, NOT_FINITE, gradient[0]",
    "-exp(x), 2, UNBOUNDED, reached -Infinity",
    "-x^2, 1, UNBOUNDED, still improving"
  })
  void numericalTroubleIsAStatus(String formula, double start, Status status, String reason) {
    Result result = Downhill.optimizer().minimize(Formula.parse(formula), start);
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.reason()).contains(reason);
  }

  @Test
  void aBatchIsCutAtTheBudgetHoweverItIsEvaluated() {
    Objective f = x -> x[0] == 2 ? Double.NaN : -x[0];
    BatchObjective batch = points -> Arrays.stream(points).mapToDouble(f::value).toArray();
    for (Problem problem :
        List.of(
            Problem.minimize(f),
            Problem.minimize(batch),
            Problem.minimize(f).using(ForkJoinPool.commonPool()))) {
      Result result =
          using(
              problem.from(0),
              Limits.none().withEvaluations(4),
              evaluator -> {
                assertThat(evaluator.values()).isEmpty();
                assertThat(evaluator.values(new double[] {2}, new double[] {1}))
                    .containsExactly(INF, -1);
                assertThat(evaluator.remainingEvaluations()).hasValue(2);
                evaluator.values(new double[] {4}, new double[] {3}, new double[] {5});
              });
      assertThat(result.status()).isEqualTo(Status.EVALUATION_LIMIT);
      assertThat(result.point()).containsExactly(4);
      Result late =
          using(
              problem.from(0),
              Limits.none().withTime(Duration.ZERO),
              evaluator -> evaluator.values(new double[] {1}, new double[] {3}));
      assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
    }
  }

  @Test
  void theFirstFailureOfAParallelBatchPassesAndAnInterruptStopsIt() {
    Problem failing =
        Problem.minimize(x -> x[0] < 2 ? 0 : Double.parseDouble("at " + x[0]))
            .from(0)
            .using(ForkJoinPool.commonPool());
    double[][] points = {{1}, {2}, {3}};
    assertThatThrownBy(() -> using(failing, Limits.none(), f -> f.values(points)))
        .isInstanceOf(NumberFormatException.class)
        .hasMessageContaining("at 2.0");
    Thread.currentThread().interrupt();
    Result result = using(failing.using(Runnable::run), Limits.none(), f -> f.values(points));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(Status.STOPPED);
    assertThat(result.evaluations()).isEqualTo(1);
  }

  @Test
  void longVectorsGiveTheSameBitsOnThreads() {
    double[] start = new Random(1).doubles(200_001).toArray();
    Chunks shared = new Chunks(start.length, ForkJoinPool.commonPool());
    assertThat(shared.dot(start, start))
        .isEqualTo(new Chunks(start.length, null).dot(start, start))
        .isCloseTo(Arrays.stream(start).map(c -> c * c).sum(), within(1e-8));
    Problem problem =
        Problem.minimize(
                (x, g) -> {
                  Vectors.scale(2, x, g);
                  return Vectors.dot(x, x);
                })
            .from(start)
            .using(ForkJoinPool.commonPool());
    assertThat(
            Downhill.optimizer()
                .orStopWhen(Limits.none().withIterations(1))
                .solve(problem)
                .point()[200_000])
        .isCloseTo(0.2 * start[200_000], within(1e-15));
  }
}
