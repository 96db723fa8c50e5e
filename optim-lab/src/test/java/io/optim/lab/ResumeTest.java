package io.optim.lab;

import static io.optim.lab.Subjects.BOWL;
import static io.optim.lab.Subjects.BOWL_TERMS;
import static io.optim.lab.Subjects.BOX;
import static org.assertj.core.api.Assertions.assertThat;

import io.optim.auto.Optim;
import io.optim.constrained.Constrained;
import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Journal;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.BatchObjective;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.derivativefree.Brent;
import io.optim.derivativefree.DerivativeFree;
import io.optim.genetic.CmaEs;
import io.optim.genetic.DifferentialEvolution;
import io.optim.genetic.Genetic;
import io.optim.stopping.Stop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method's run, broken off at random calls, resumes from its journal to the same bits. */
class ResumeTest {
  private static final ForkJoinPool POOL = new ForkJoinPool(3);
  private static final int BUDGET = 500;

  @TempDir Path folder;

  /** Counts the calls that finish, and crashes those after so many. */
  private static final class Fuse {
    final AtomicInteger finished = new AtomicInteger();
    volatile int most = Integer.MAX_VALUE;

    void burn() {
      if (finished.getAndUpdate(count -> count < most ? count + 1 : count) >= most) {
        throw new Crash();
      }
    }

    Residuals terms() {
      return Residuals.of(
          4,
          (x, r) -> {
            burn();
            System.arraycopy(BOWL_TERMS.at(x), 0, r, 0, 4);
          });
    }

    Objective exact(Subject method, double sign) {
      if (method.needsResiduals()) {
        return Residuals.of(
            3,
            (x, r, jacobian) -> {
              burn();
              r[0] = x[0] * x[1] - 1;
              r[1] = x[0] - x[1];
              r[2] = x[0];
              jacobian[0] = new double[] {x[1], x[0]};
              jacobian[1] = new double[] {1, -1};
              jacobian[2][0] = 1;
            });
      }
      return new TwiceDifferentiableObjective() {
        @Override
        public double valueAndGradient(double[] x, double[] gradient) {
          burn();
          double value = method.formula().valueAndGradient(x, gradient);
          Arrays.setAll(gradient, i -> sign * gradient[i]);
          return sign * value;
        }

        @Override
        public void hessian(double[] x, double[][] hessian) {
          burn();
          method.formula().hessian(x, hessian);
          for (double[] row : hessian) {
            Arrays.setAll(row, i -> sign * row[i]);
          }
        }
      };
    }
  }

  private static final class Crash extends RuntimeException {}

  @AfterAll
  static void endThePool() {
    POOL.shutdown();
  }

  static Stream<Subject> methods() {
    return Subjects.methods();
  }

  static Stream<Subject> constrainedMethods() {
    return methods().filter(Subject::honoursConstraints);
  }

  private static List<Object> bits(Result result) {
    return List.of(
        Arrays.toString(result.point()),
        result.value(),
        result.toString(),
        result.failedEvaluations());
  }

  private Result resumed(Optimizer optimizer, Problem problem, Fuse fuse, int[] breaks) {
    for (int k = 0; k < breaks.length; k++) {
      fuse.most = breaks[k];
      try {
        optimizer.solve(k % 2 == 0 ? problem.using(POOL) : problem);
        throw new AssertionError("the run ended before call " + breaks[k]);
      } catch (Crash expected) {
        assertThat(fuse.finished).hasValue(breaks[k]);
      }
    }
    fuse.most = Integer.MAX_VALUE;
    return optimizer.solve(problem);
  }

  private void check(Optimizer optimizer, Function<Fuse, Problem> problem) throws IOException {
    Fuse whole = new Fuse();
    Result unbroken = optimizer.solve(problem.apply(whole));
    int calls = whole.finished.get();
    Path file = Files.createTempFile(folder, "run", ".journal");
    Fuse fuse = new Fuse();
    Problem recorded = problem.apply(fuse).recordedIn(file);
    int[] breaks = new Random(calls).ints(4, 0, calls).sorted().toArray();
    assertThat(bits(resumed(optimizer, recorded, fuse, breaks))).isEqualTo(bits(unbroken));
    assertThat(bits(optimizer.solve(recorded.using(POOL)))).isEqualTo(bits(unbroken));
    assertThat(fuse.finished).as("no recorded call is made again").hasValue(calls);
    assertThat(Journal.read(file).evaluations()).isEqualTo(unbroken.evaluations());
  }

  private static Optimizer limited(Subject method) {
    return method.with().apply(Stop.converged().or(Stop.evaluations(BUDGET)));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void byValues(Subject method) throws IOException {
    check(limited(method), fuse -> method.minimizing(fuse.terms()));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void withDerivatives(Subject method) throws IOException {
    check(limited(method), fuse -> method.posed(Problem.minimize(fuse.exact(method, 1))));
    if (!method.needsResiduals()) {
      check(
          method.forMaximum().apply(Stop.converged().or(Stop.evaluations(BUDGET))),
          fuse -> method.posed(Problem.maximize(fuse.exact(method, -1))));
    }
  }

  @ParameterizedTest
  @MethodSource("constrainedMethods")
  void withConstraints(Subject method) throws IOException {
    DifferentiableObjective circle =
        (x, gradient) -> {
          Arrays.setAll(gradient, i -> 2 * x[i]);
          return x[0] * x[0] + x[1] * x[1];
        };
    check(
        limited(method),
        fuse ->
            method
                .posed(Problem.minimize(fuse.exact(method, 1)))
                .subjectTo(Constraint.atLeast(circle, 4), Constraint.atLeast(x -> x[1], 0.5)));
  }

  @Test
  void inOneVariableAndInBatches() throws IOException {
    check(
        Brent.builder().stopWhen(Stop.converged()).build(),
        fuse ->
            Problem.minimize(x -> fuse.terms().value(new double[] {x[0], 0}))
                .within(Bounds.cube(1, -4, 4)));
    AtomicInteger points = new AtomicInteger();
    BatchObjective batches =
        all -> {
          points.addAndGet(all.length);
          return Arrays.stream(all).mapToDouble(BOWL::value).toArray();
        };
    Problem problem = Problem.minimize(batches).within(BOX).recordedIn(folder.resolve("batches"));
    Function<Integer, Optimizer> upTo =
        calls -> CmaEs.builder().seed(1).stopWhen(Stop.evaluations(calls)).build();
    upTo.apply(100).solve(problem);
    Result longer = upTo.apply(205).solve(problem);
    assertThat(points).hasValue(205);
    assertThat(bits(longer))
        .isEqualTo(bits(upTo.apply(205).solve(Problem.minimize(BOWL).within(BOX))));
  }

  /** Each call draws new noise, so a point that is asked twice must get each answer in its turn. */
  @Test
  void inNoise() throws IOException {
    for (Optimizer optimizer : List.of(Optim.auto(), DerivativeFree.standard())) {
      Random random = new Random(1);
      Fuse fuse = new Fuse();
      Problem problem =
          Problem.minimize(x -> fuse.terms().value(x) + 0.01 * random.nextGaussian())
              .from(3, 2)
              .using(POOL)
              .recordedIn(Files.createTempFile(folder, "noise", ""));
      Result first = resumed(optimizer, problem, fuse, new int[] {1, 2, 30, 60});
      assertThat(bits(optimizer.solve(problem))).isEqualTo(bits(first));
      assertThat(fuse.finished).hasValue((int) first.evaluations());
    }
  }

  static Stream<Optimizer> unseeded() {
    Optimizer evolution = DifferentialEvolution.builder().stopWhen(Stop.iterations(3)).build();
    return Stream.of(
        Genetic.builder().stopWhen(Stop.evaluations(BUDGET)).build(),
        CmaEs.builder().stopWhen(Stop.evaluations(BUDGET)).build(),
        evolution.multistart(3),
        Constrained.exteriorPenalty().inner(evolution).stopWhen(Stop.iterations(2)).build());
  }

  @ParameterizedTest
  @MethodSource("unseeded")
  void aSeedThatTheRunChoseIsKept(Optimizer optimizer) {
    Fuse fuse = new Fuse();
    Path file = folder.resolve("run");
    Problem problem =
        Problem.minimize(fuse.terms())
            .within(BOX)
            .subjectTo(Constraint.atLeast(x -> x[0], 2))
            .recordedIn(file);
    Result result = resumed(optimizer, problem, fuse, new int[] {10, 50});
    assertThat(bits(optimizer.solve(problem))).isEqualTo(bits(result));
    assertThat(fuse.finished).hasValue((int) result.evaluations());
    assertThat(Journal.read(file).seed()).isPresent().isEqualTo(result.seed());
  }
}
