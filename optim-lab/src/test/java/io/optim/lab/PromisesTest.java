package io.optim.lab;

import static io.optim.lab.Subjects.BOWL;
import static io.optim.lab.Subjects.BOWL_TERMS;
import static io.optim.lab.Subjects.BOX;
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
import io.optim.lab.Subjects.Subject;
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

/** The nine promises, over every method. */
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
      Spy spy = new Spy();
      Problem problem = Problem.minimize(method.sees(spy.on(chain(10)))).from(ros.starts().get(0));
      Result result =
          method
              .with()
              .apply(Stop.evaluations(budget))
              .solve(method.needsBox() ? problem.within(ros.box()) : problem);
      assertThat(result.status()).isEqualTo(Status.EVALUATION_LIMIT);
      assertThat(result.evaluations()).isEqualTo(budget).isEqualTo(spy.points.size());
      assertThat(result.value())
          .isEqualTo(Collections.min(spy.values))
          .isEqualTo(chain(10).value(result.point()));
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
        .isEqualTo(!method.oneStage());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void boundsAreKeptOrRefused(Subject method) {
    Spy spy = new Spy();
    Bounds box = Bounds.of(new double[] {1.5, 2}, new double[] {4, 2});
    try {
      Result result =
          method
              .usual()
              .solve(Problem.minimize(method.sees(spy.on(BOWL_TERMS))).from(9, 0).within(box));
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
        method.posed(Problem.minimize(x -> x[0] < 2.5 ? Double.NEGATIVE_INFINITY : BOWL.value(x)));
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
    double[] start = {1, 1};
    Problem problem =
        Problem.minimize(
                method.sees(
                    Residuals.of(
                        2,
                        (x, r) -> {
                          x[0] -= 3;
                          x[1] -= 3;
                          System.arraycopy(x, 0, r, 0, 2);
                        })))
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
    // Rastrigin's function, as 10 − 10 cos 2πx = 20 sin² πx.
    Residuals f =
        Residuals.of(
            4,
            (x, r) ->
                Arrays.setAll(r, i -> i < 2 ? x[i] : Math.sqrt(20) * Math.sin(Math.PI * x[i - 2])));
    Optimizer optimizer = method.with().apply(Stop.converged().or(Stop.evaluations(1500)));
    Result alone = optimizer.solve(method.minimizing(f));
    BatchObjective batch = points -> Arrays.stream(points).mapToDouble(f::value).toArray();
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
