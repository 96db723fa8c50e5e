package io.optim.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Run;
import io.optim.core.Status;
import io.optim.core.StopRule;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.core.function.BatchObjective;
import io.optim.core.function.Objective;
import io.optim.genetic.DifferentialEvolution;
import io.optim.genetic.Genetic;
import io.optim.linesearch.LineSearches;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Directions;
import io.optim.quasinewton.Marquardt;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The nine promises, over every method. */
class PromisesTest {
  private static final Formula BOWL = Formula.parse("(x - 1)^2 + 2(y + 0.5)^2 + 0.1(x - 1)^4 + 3");
  private static final Bounds BOX = Bounds.cube(2, -4, 4);

  private static final StopRule USUAL = Stop.converged().or(Stop.evaluations(20_000));

  /**
   * A method with a given rule, and the same for a maximum if its settings have a sign. Those that
   * need a box get one.
   */
  private record Subject(
      Function<StopRule, Optimizer> with,
      Function<StopRule, Optimizer> forMaximum,
      boolean needsBox,
      boolean oneStage) {
    Subject(Function<StopRule, Optimizer> with, boolean needsBox, boolean oneStage) {
      this(with, with, needsBox, oneStage);
    }

    Optimizer usual() {
      return with.apply(USUAL);
    }

    Problem posed(Problem problem) {
      return needsBox ? problem.from(3, 2).within(BOX) : problem.from(3, 2);
    }

    Problem minimizing(Objective f) {
      return posed(Problem.minimize(f));
    }

    @Override
    public String toString() {
      return usual().toString();
    }
  }

  static Stream<Subject> methods() {
    Stream<Subject> descents =
        Stream.of(
                Directions.steepestDescent(),
                Directions.fletcherReeves(),
                Directions.polakRibiere(),
                Directions.polakRibierePlus(),
                Directions.dfp(),
                Directions.bfgs(),
                Directions.broyden(),
                Directions.pearson2(),
                Directions.pearson3(),
                Directions.fletcher(),
                Directions.broydenFamily(0.5),
                Directions.lbfgs(10),
                Directions.newton())
            .map(
                d ->
                    new Subject(
                        rule -> Descent.builder().direction(d).stopWhen(rule).build(),
                        false,
                        true));
    return Stream.concat(
        descents,
        Stream.of(
            new Subject(rule -> Descent.builder().stopWhen(rule).build(), false, true),
            new Subject(
                rule ->
                    Descent.builder()
                        .direction(Directions.dfp())
                        .lineSearch(LineSearches.goldenSection())
                        .stopWhen(rule)
                        .build(),
                false,
                true),
            new Subject(
                rule -> Descent.fletcher(-1e6).stopWhen(rule).build(),
                rule -> Descent.fletcher(1e6).stopWhen(rule).build(),
                false,
                true),
            new Subject(rule -> Marquardt.builder().stopWhen(rule).build(), false, true),
            new Subject(rule -> Genetic.builder().seed(1).stopWhen(rule).build(), true, true),
            new Subject(rule -> Genetic.textbook().seed(1).stopWhen(rule).build(), true, true),
            new Subject(
                rule -> DifferentialEvolution.builder().seed(1).stopWhen(rule).build(), true, true),
            new Subject(
                rule ->
                    DifferentialEvolution.builder()
                        .seed(1)
                        .stopWhen(Stop.iterations(5))
                        .build()
                        .polishedBy(Descent.standard())
                        .orStopWhen(rule),
                true,
                false),
            new Subject(rule -> Descent.standard().multistart(3).orStopWhen(rule), true, false)));
  }

  /** Remembers every call. */
  private static final class Spy implements Objective {
    final List<double[]> points = new ArrayList<>();
    final List<Double> values = new ArrayList<>();
    private final ToDoubleBiFunction<double[], Integer> f;

    Spy(ToDoubleBiFunction<double[], Integer> f) {
      this.f = f;
    }

    Spy() {
      this((x, call) -> BOWL.value(x));
    }

    @Override
    public double value(double[] x) {
      points.add(x.clone());
      values.add(f.applyAsDouble(x, points.size()));
      return values.get(values.size() - 1);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void stopsWhenAskedAndSaysWhy(Subject method) {
    Spy spy = new Spy();
    Run run = method.usual().start(method.minimizing(spy));
    assertThat(run.step()).isTrue();
    assertThat(run.current().orElseThrow().index()).isEqualTo(1);
    int calls = spy.points.size();
    run.stop();
    assertThat(run.finish().status()).isEqualTo(Status.STOPPED);
    assertThat(run.step()).isFalse();
    assertThat(spy.points).hasSize(calls);

    Result interrupted =
        method
            .usual()
            .solve(
                method.minimizing(
                    new Spy(
                        (x, call) -> {
                          if (call == 5) {
                            Thread.currentThread().interrupt();
                          }
                          return BOWL.value(x);
                        })));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(interrupted.status()).isEqualTo(Status.STOPPED);
    assertThat(interrupted.reason()).contains("interrupted");
    assertThat(interrupted.evaluations()).isEqualTo(5);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void misuseThrowsAndTheFunctionsExceptionsPass(Subject method) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method.usual().minimize(BOWL, 1, Double.NaN))
        .withMessageContainingAll("start[1]", "NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method.usual().solve(Problem.minimize(BOWL)))
        .withMessageContaining("start");
    RuntimeException mine = new IllegalStateException("mine");
    Problem throwing =
        method.minimizing(
            new Spy(
                (x, call) -> {
                  if (call == 7) {
                    throw mine;
                  }
                  return BOWL.value(x);
                }));
    assertThatThrownBy(() -> method.usual().solve(throwing)).isSameAs(mine);
    assertThatThrownBy(
            () ->
                method
                    .usual()
                    .solve(
                        method
                            .minimizing(
                                x -> {
                                  throw mine;
                                })
                            .using(ForkJoinPool.commonPool())))
        .isSameAs(mine);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theValueIsAtThePointInTheUsersSign(Subject method) {
    for (Problem problem :
        List.of(
            Problem.minimize(BOWL),
            Problem.maximize(Formula.parse("-(" + BOWL + ")")),
            Problem.maximize(x -> -BOWL.value(x)))) {
      Trace trace = new Trace();
      Optimizer optimizer =
          problem.maximizing() ? method.forMaximum().apply(USUAL) : method.usual();
      Result result = optimizer.solve(method.posed(problem), trace);
      assertThat(result.value()).isEqualTo(problem.objective().value(result.point()));
      assertThat(result.point()).containsExactly(new double[] {1, -0.5}, within(0.05));
      assertThat(trace.iterations())
          .hasSize((int) result.iterations() + 1)
          .allMatch(row -> row.value() == problem.objective().value(row.point()));
      if (result.converged()) {
        assertThat(result.point())
            .containsExactly(trace.iterations().get((int) result.iterations()).point());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void limitsHoldInsideAnIterationAndKeepTheBestPoint(Subject method) {
    for (int budget : new int[] {1, 2, 5, 20, 133}) {
      TestFunction ros = TestFunctions.named("rosenbrock", 10);
      Spy spy = new Spy((x, call) -> ros.value(x));
      Problem problem = Problem.minimize(spy).from(ros.starts().get(0));
      Result result =
          method
              .with()
              .apply(Stop.evaluations(budget))
              .solve(method.needsBox() ? problem.within(ros.box()) : problem);
      assertThat(result.status()).isEqualTo(Status.EVALUATION_LIMIT);
      assertThat(result.evaluations()).isEqualTo(budget).isEqualTo(spy.points.size());
      assertThat(result.value())
          .isEqualTo(Collections.min(spy.values))
          .isEqualTo(ros.value(result.point()));
    }
    Result late =
        method.with().apply(Stop.time(Duration.ZERO)).solve(method.minimizing(BOWL::value));
    assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(late.evaluations()).isEqualTo(1);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theRuleMeansWhatItSaysAndEveryRunEnds(Subject method) {
    Result two =
        method
            .with()
            .apply(Stop.iterations(2))
            .solve(method.minimizing(TestFunctions.named("rosenbrock")));
    assertThat(two.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(two.iterations()).isEqualTo(2);
    // A composition keeps its stages' rules, and only adds the one that it is given.
    assertThat(method.with().apply(Stop.targetValue(2)).solve(method.minimizing(BOWL)).converged())
        .isEqualTo(!method.oneStage());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void boundsAreKeptOrRefused(Subject method) {
    Spy spy = new Spy();
    Bounds box = Bounds.of(new double[] {1.5, 2}, new double[] {4, 2});
    try {
      Result result = method.usual().solve(Problem.minimize(spy).from(9, 0).within(box));
      assertThat(spy.points).allMatch(box::contains).first().isEqualTo(new double[] {4, 2});
      assertThat(result.point()).containsExactly(new double[] {1.5, 2}, within(0.05));
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).hasMessageContaining("cannot honour the bounds");
      assertThat(spy.points).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void nanAndInfinityRankLast(Subject method) {
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThat(
              method
                  .usual()
                  .solve(method.minimizing(x -> x[1] < -0.9 || x[0] < 0 ? bad : BOWL.value(x)))
                  .value())
          .isCloseTo(3, within(1e-2));
      assertThat(method.usual().solve(method.minimizing(x -> bad)).status())
          .isEqualTo(Status.NOT_FINITE);
    }
    assertThat(
            method
                .usual()
                .solve(
                    method.minimizing(x -> x[0] < 2.5 ? Double.NEGATIVE_INFINITY : BOWL.value(x)))
                .status())
        .isEqualTo(Status.UNBOUNDED);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void noArrayIsShared(Subject method) {
    double[] start = {1, 1};
    Problem problem =
        Problem.minimize(
                x -> {
                  x[0] -= 3;
                  x[1] -= 3;
                  return x[0] * x[0] + x[1] * x[1];
                })
            .from(start);
    Result result =
        method
            .usual()
            .solve(
                method.needsBox() ? problem.within(BOX) : problem,
                row -> {
                  Arrays.fill(row.point(), 99);
                  row.gradient().ifPresent(g -> Arrays.fill(g, 99));
                });
    Arrays.fill(result.point(), 99);
    assertThat(result.point()).containsExactly(new double[] {3, 3}, within(0.05));
    assertThat(start).containsExactly(1, 1);
    start[0] = 99;
    assertThat(problem.start().orElseThrow()).containsExactly(1, 1);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void threadsBatchesAndListenersChangeNoBit(Subject method) {
    Objective f = TestFunctions.named("rastrigin", 2)::value;
    Optimizer optimizer = method.with().apply(Stop.converged().or(Stop.evaluations(1500)));
    Result alone = optimizer.solve(method.minimizing(f));
    BatchObjective batch = points -> Arrays.stream(points).mapToDouble(f::value).toArray();
    List<Result> others =
        new ArrayList<>(
            List.of(
                optimizer.solve(method.minimizing(batch)),
                optimizer.solve(method.minimizing(f), new Trace())));
    for (int count : new int[] {1, 2, 4}) {
      ExecutorService threads = Executors.newFixedThreadPool(count);
      others.add(optimizer.solve(method.minimizing(f).using(threads)));
      threads.shutdown();
    }
    others.addAll(
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(i -> optimizer.solve(method.minimizing(f)))
            .toList());
    assertThat(others)
        .allSatisfy(
            other -> {
              assertThat(other.point()).containsExactly(alone.point());
              assertThat(other).hasToString(alone.toString());
            });
    Thread caller = Thread.currentThread();
    assertThat(
            optimizer
                .solve(
                    method.minimizing(
                        x -> Thread.currentThread() == caller ? f.value(x) : Double.NaN))
                .value())
        .isEqualTo(alone.value());
  }
}
