package io.optim.lab;

import static io.optim.lab.Subject.Trait.COMPOSED;
import static io.optim.lab.Subject.Trait.HONOURS_BOUNDS;
import static io.optim.lab.Subject.Trait.IGNORES_START;
import static io.optim.lab.Subjects.BOWL;
import static io.optim.lab.Subjects.BOWL_TERMS;
import static io.optim.lab.Subjects.USUAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Run;
import io.optim.core.Status;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.core.function.BatchObjective;
import io.optim.core.function.Residuals;
import io.optim.core.internal.linear.Vectors;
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
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the nine promises over every optimizer, with functions that spy on their calls. */
class PromisesTest {
  static Stream<Subject> methods() {
    return Subjects.methods();
  }

  /** Remembers every call of a function. */
  private static final class Spy {
    final List<double[]> points = new ArrayList<>();
    final List<Double> values = new ArrayList<>();

    Residuals on(Residuals f) {
      return changed(
          f,
          (x, r) -> {
            points.add(x.clone());
            values.add(Vectors.dot(r, r));
          });
    }
  }

  private static Residuals changed(Residuals f, Residuals.Values change) {
    return Residuals.of(
        f.count(),
        (x, r) -> {
          System.arraycopy(f.at(x), 0, r, 0, r.length);
          change.write(x, r);
        });
  }

  private static Residuals atCall(int call, Runnable event) {
    AtomicInteger calls = new AtomicInteger();
    return changed(
        BOWL_TERMS,
        (x, r) -> {
          if (calls.incrementAndGet() == call) {
            event.run();
          }
        });
  }

  /** Rosenbrock's chain, with a last residual that keeps any method from ending in two steps. */
  private static Residuals chain(int n) {
    return Residuals.of(
        2 * n - 1,
        (x, r) -> {
          for (int i = 0; i + 1 < n; i++) {
            r[2 * i] = 10 * (x[i + 1] - x[i] * x[i]);
            r[2 * i + 1] = 1 - x[i];
          }
          r[2 * n - 2] = x[0] * x[1];
        });
  }

  @ParameterizedTest
  @MethodSource("methods")
  void stopsWhenAskedAndSaysWhy(Subject method) {
    Spy spy = new Spy();
    Problem problem = method.minimizing(spy.on(BOWL_TERMS));
    // With nothing to penalise, a penalty method would end in its first step.
    Run run =
        method
            .usual()
            .start(
                method.honoursConstraints()
                    ? problem.subjectTo(Constraint.atLeast(x -> x[0], 2))
                    : problem);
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
            .solve(method.minimizing(atCall(5, () -> Thread.currentThread().interrupt())));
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
            atCall(
                7,
                () -> {
                  throw mine;
                }));
    assertThatThrownBy(() -> method.usual().solve(throwing)).isSameAs(mine);
    assertThatThrownBy(
            () ->
                method
                    .usual()
                    .solve(
                        method
                            .minimizing(
                                atCall(
                                    1,
                                    () -> {
                                      throw mine;
                                    }))
                            .using(ForkJoinPool.commonPool())))
        .isSameAs(mine);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theValueIsAtThePointInTheUsersSign(Subject method) {
    Problem least = Problem.minimize(method.exactBowl());
    if (method.needsResiduals()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> method.usual().solve(method.posed(Problem.maximize(BOWL_TERMS))))
          .withMessageContaining("maximum");
    }
    for (Problem problem :
        method.needsResiduals()
            ? List.of(least, Problem.minimize(BOWL_TERMS))
            : List.of(
                least,
                Problem.maximize(Formula.parse("-(" + method.formula() + ")")),
                Problem.maximize(x -> -method.formula().value(x)))) {
      Trace trace = new Trace();
      Optimizer optimizer =
          problem.maximizing() ? method.forMaximum().apply(USUAL) : method.usual();
      Result result = optimizer.solve(method.posed(problem), trace);
      assertThat(result.value()).isEqualTo(problem.objective().value(result.point()));
      assertThat(result.point()).containsExactly(method.minimum(), within(0.05));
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
    TestFunction ros = TestFunctions.named("rosenbrock", 10);
    // A search in one variable is over before the larger budgets are spent.
    boolean scalar = method.dimension() == 1;
    Residuals f = scalar ? BOWL_TERMS : chain(10);
    for (int budget : scalar ? new int[] {1, 2, 5, 8} : new int[] {1, 2, 5, 20, 133}) {
      Spy spy = new Spy();
      Problem problem = Problem.minimize(method.sees(spy.on(f)));
      problem = scalar ? method.posed(problem) : problem.from(ros.starts().get(0));
      Result result =
          method
              .with()
              .apply(Stop.evaluations(budget))
              .solve(method.getsBox() && !scalar ? problem.within(ros.box()) : problem);
      assertThat(result.status()).isEqualTo(Status.EVALUATION_LIMIT);
      assertThat(result.evaluations()).isEqualTo(budget).isEqualTo(spy.points.size());
      assertThat(result.value())
          .isEqualTo(Collections.min(spy.values))
          .isEqualTo(method.sees(f).value(result.point()));
    }
    Result late =
        method.with().apply(Stop.time(Duration.ZERO)).solve(method.minimizing(BOWL_TERMS));
    assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(late.evaluations()).isEqualTo(1);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theRuleMeansWhatItSaysAndEveryRunEnds(Subject method) {
    Result two = method.with().apply(Stop.iterations(2)).solve(method.minimizing(chain(2)));
    assertThat(two.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(two.iterations()).isEqualTo(2);
    // A composition keeps its stages' rules, and only adds the one that it is given.
    assertThat(
            method
                .with()
                .apply(Stop.targetValue(2))
                .solve(method.posed(Problem.minimize(method.exactBowl())))
                .converged())
        .isEqualTo(method.has(COMPOSED));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void boundsAreKeptOrRefused(Subject method) {
    Spy spy = new Spy();
    Bounds box = Bounds.of(method.point(1.5, 2), method.point(4, 2));
    Problem problem =
        Problem.minimize(method.sees(spy.on(BOWL_TERMS))).from(method.point(9, 0)).within(box);
    if (method.has(HONOURS_BOUNDS)) {
      Result result = method.usual().solve(problem);
      List<double[]> points =
          spy.points.stream().map(x -> Arrays.copyOf(x, method.dimension())).toList();
      assertThat(points).isNotEmpty().allMatch(box::contains);
      assertThat(Arrays.equals(points.get(0), method.point(4, 2)))
          .as("the first call is at the start, moved into the box")
          .isEqualTo(!method.has(IGNORES_START));
      assertThat(result.point()).containsExactly(method.point(1.5, 2), within(0.05));
    } else {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> method.usual().solve(problem))
          .withMessageContaining("cannot honour the bounds");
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
                  .solve(
                      method.minimizing(
                          changed(
                              BOWL_TERMS, (x, r) -> r[0] = x[1] < -0.9 || x[0] < 0 ? bad : r[0])))
                  .value())
          .isCloseTo(3, within(1e-2));
      assertThat(
              method
                  .usual()
                  .solve(method.minimizing(changed(BOWL_TERMS, (x, r) -> r[0] = bad)))
                  .status())
          .isEqualTo(Status.NOT_FINITE);
    }
    Problem falling =
        method.posed(
            Problem.minimize(
                x -> x[0] < 2.5 ? Double.NEGATIVE_INFINITY : method.formula().value(x)));
    if (method.needsResiduals()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> method.usual().solve(falling))
          .withMessageContaining("not a Residuals");
    } else {
      assertThat(method.usual().solve(falling).status()).isEqualTo(Status.UNBOUNDED);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void noArrayIsShared(Subject method) {
    double[] start = method.point(1, 1);
    Problem problem =
        Problem.minimize(
                method.takes(
                    Residuals.of(
                        start.length,
                        (x, r) -> {
                          Arrays.setAll(x, i -> x[i] - 3);
                          System.arraycopy(x, 0, r, 0, r.length);
                        })))
            .from(start);
    Result result =
        method
            .usual()
            .solve(
                method.boxed(problem),
                row -> {
                  Arrays.fill(row.point(), 99);
                  row.gradient().ifPresent(g -> Arrays.fill(g, 99));
                });
    Arrays.fill(result.point(), 99);
    assertThat(result.point()).containsExactly(method.point(3, 3), within(0.05));
    assertThat(start).containsExactly(method.point(1, 1));
    start[0] = 99;
    assertThat(problem.start().orElseThrow()).containsExactly(method.point(1, 1));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void threadsBatchesAndListenersChangeNoBit(Subject method) {
    // Rastrigin's function, as 10 − 10 cos 2πx = 20 sin² πx.
    Residuals f =
        Residuals.of(
            4,
            (x, r) ->
                Arrays.setAll(r, i -> i < 2 ? x[i] : Math.sqrt(20) * Math.sin(Math.PI * x[i - 2])));
    Optimizer optimizer = method.with().apply(Stop.converged().or(Stop.evaluations(1500)));
    Result alone = optimizer.solve(method.minimizing(f));
    BatchObjective batch =
        points -> Arrays.stream(points).mapToDouble(method.sees(f)::value).toArray();
    List<Result> others =
        new ArrayList<>(
            List.of(
                optimizer.solve(
                    method.posed(Problem.minimize(method.needsResiduals() ? f : batch))),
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
                        changed(
                            f,
                            (x, r) -> r[0] = Thread.currentThread() == caller ? r[0] : Double.NaN)))
                .value())
        .isEqualTo(alone.value());
  }
}
