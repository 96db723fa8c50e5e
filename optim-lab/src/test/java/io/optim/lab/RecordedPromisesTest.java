package io.optim.lab;

import static io.optim.lab.Subject.Trait.HONOURS_BOUNDS;
import static io.optim.lab.Subject.Trait.NEEDS_BOX;
import static io.optim.lab.Subject.Trait.NEEDS_FORMULA;
import static io.optim.lab.Subject.Trait.NEEDS_ONE_VARIABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Journal;
import io.optim.core.Limits;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks the promises over the subjects that {@link PromisesTest} cannot spy on: the proof, which
 * takes only a formula, and the large problems. Here a journal is the witness of the calls.
 */
class RecordedPromisesTest {
  private static final Limits USUAL = Limits.none().withEvaluations(5000);

  @TempDir Path folder;

  static Stream<Subject> all() {
    return Subjects.all();
  }

  static Stream<Subject> subjects() {
    return all().filter(method -> method.dimension() > 2 || method.has(NEEDS_FORMULA));
  }

  /**
   * Returns the bowl times a sign. A large one gives a gradient but no Hessian, which would spare
   * the convergence test its Krylov space. It also overwrites its argument, as any function may.
   */
  private static Objective bowl(Subject method, int sign) {
    if (method.has(NEEDS_FORMULA)) {
      return Formula.parse(sign + "*(" + method.formula() + ")");
    }
    double[] minimum = method.minimum();
    return (DifferentiableObjective)
        (x, gradient) -> {
          double sum = 3;
          for (int i = 0; i < x.length; i++) {
            double u = x[i] - minimum[i];
            double weight = 1 + i % 3;
            sum += weight * u * u + 0.1 * u * u * u * u;
            gradient[i] = sign * (2 * weight * u + 0.4 * u * u * u);
          }
          Arrays.fill(x, Double.NaN);
          return sign * sum;
        };
  }

  private static Problem minimizing(Subject method) {
    return method.posed(Problem.minimize(bowl(method, 1)));
  }

  /** Reads the points of a journal, which follow its columns "check", "call" and "kind". */
  private static List<double[]> points(Path journal, int dimension) throws IOException {
    return Files.readAllLines(journal).stream()
        .filter(line -> Character.isDigit(line.charAt(0)))
        .map(
            line ->
                Arrays.stream(line.split(",", dimension + 4), 3, 3 + dimension)
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .toList();
  }

  private static List<Object> bits(Result result) {
    return List.of(Arrays.toString(result.point()), result.value(), result.toString());
  }

  @ParameterizedTest
  @MethodSource("all")
  void whatItDoesNotTakeIsRefusedAndTheRestIsTaken(Subject method) {
    Limits brief = Limits.none().withEvaluations(3);
    Problem open = Problem.minimize(method.dimension() > 2 ? bowl(method, 1) : method.exactBowl());
    Problem code = method.posed(Problem.minimize(x -> x[0] * x[0]));
    Problem plane =
        Problem.minimize(method.needsResiduals() ? Subjects.BOWL_TERMS : Subjects.BOWL).from(3, 2);
    expect(
        method.has(NEEDS_BOX),
        "finite bounds",
        () -> method.solve(brief, open.from(method.point(3, 2))));
    expect(
        method.has(NEEDS_FORMULA) || method.needsResiduals(),
        method.needsResiduals() ? "Residuals" : "Formula",
        () -> method.solve(brief, code));
    expect(
        method.has(NEEDS_ONE_VARIABLE),
        "variable",
        () -> method.solve(brief, method.inVariables(2).boxed(plane)));
  }

  private static void expect(boolean refusal, String naming, Supplier<Result> run) {
    if (refusal) {
      assertThatIllegalArgumentException().isThrownBy(run::get).withMessageContaining(naming);
    } else {
      assertThat(run.get().evaluations()).isPositive();
    }
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void theValueIsAtThePointInTheUsersSign(Subject method) {
    for (int sign : new int[] {1, -1}) {
      Objective f = bowl(method, sign);
      Trace trace = new Trace();
      Result result =
          method.solve(
              USUAL, method.posed(sign > 0 ? Problem.minimize(f) : Problem.maximize(f)), trace);
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.value())
          .isEqualTo(f.value(result.point()))
          .isCloseTo(3 * sign, within(1e-6));
      assertThat(result.point()).containsExactly(method.minimum(), within(1e-3));
      assertThat(trace.iterations()).hasSize((int) result.iterations() + 1);
    }
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void limitsHoldAndKeepTheBestPoint(Subject method) {
    long whole = method.solve(USUAL, minimizing(method)).evaluations();
    // The last budget runs out in the final test of convergence.
    for (long budget : new long[] {1, 2, 5, whole - 1}) {
      Path file = folder.resolve("up to " + budget);
      Result result =
          method.solve(Limits.none().withEvaluations(budget), minimizing(method).recordedIn(file));
      Journal journal = Journal.read(file);
      assertThat(result.status()).isEqualTo(Status.EVALUATION_LIMIT);
      assertThat(result.evaluations()).isEqualTo(budget).isEqualTo(journal.evaluations());
      assertThat(result.value()).isEqualTo(bowl(method, 1).value(result.point()));
      assertThat(journal.bestValue()).hasValue(result.value());
    }
    Result late = method.solve(Limits.none().withTime(Duration.ZERO), minimizing(method));
    assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(late.evaluations()).isEqualTo(1);
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void anInterruptStopsItAndTheListenersExceptionsPass(Subject method) {
    Result result =
        method.solve(USUAL, minimizing(method), row -> Thread.currentThread().interrupt());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(Status.STOPPED);
    RuntimeException mine = new IllegalStateException("mine");
    assertThatThrownBy(
            () ->
                method.solve(
                    USUAL,
                    minimizing(method),
                    row -> {
                      throw mine;
                    }))
        .isSameAs(mine);
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void boundsAreKeptOrRefusedAsStated(Subject method) throws IOException {
    Path file = folder.resolve("bounded");
    Bounds box = Bounds.of(method.point(1.5, -3), method.point(4, 3));
    Problem problem =
        Problem.minimize(bowl(method, 1)).from(method.point(9, 2)).within(box).recordedIn(file);
    if (method.has(HONOURS_BOUNDS)) {
      Result result = method.solve(USUAL, problem);
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.point()).containsExactly(method.point(1.5, -0.5), within(1e-3));
      assertThat(points(file, method.dimension())).isNotEmpty().allMatch(box::contains);
    } else {
      expect(true, "cannot honour the bounds", () -> method.solve(USUAL, problem));
    }
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void constraintsAreKeptOrRefusedAsStated(Subject method) {
    if (method.honoursConstraints()) {
      Result result = method.solve(USUAL, minimizing(method).subjectTo(first(method, 2, 9)));
      double[] answer = method.minimum();
      answer[0] = 2;
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.feasible()).isTrue();
      assertThat(result.point()).containsExactly(answer, within(1e-3));
      Result torn =
          method.solve(
              USUAL, minimizing(method).subjectTo(first(method, 2, 9), first(method, -9, 1)));
      assertThat(torn.status()).isEqualTo(Status.NO_PROGRESS);
      assertThat(torn.feasible()).isFalse();
    } else {
      expect(
          true,
          "cannot honour constraints",
          () -> method.solve(USUAL, minimizing(method).subjectTo(first(method, 2, 9))));
    }
  }

  /** Returns the constraint that the first variable lies between two limits. */
  private static Constraint first(Subject method, double lower, double upper) {
    double[][] row = new double[1][method.dimension()];
    row[0][0] = 1;
    return Constraint.linear(row, new double[] {lower}, new double[] {upper});
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void aFunctionWithNoValueNeverConverges(Subject method) {
    Objective f = method.has(NEEDS_FORMULA) ? Formula.parse("ln(-1 - x^2 - y^2)") : x -> Double.NaN;
    assertThat(method.solve(USUAL, method.posed(Problem.minimize(f))).status())
        .isEqualTo(Status.NOT_FINITE);
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void threadsListenersAndResumingChangeNoBit(Subject method) throws IOException {
    Problem problem =
        method.honoursConstraints()
            ? minimizing(method).subjectTo(first(method, 2, 9))
            : minimizing(method);
    Path whole = folder.resolve("whole");
    Path broken = folder.resolve("broken");
    Result alone = method.solve(USUAL, problem.recordedIn(whole));
    Result watched =
        method.solve(
            USUAL, problem.using(ForkJoinPool.commonPool()), row -> Arrays.fill(row.point(), 99));
    assertThat(bits(watched)).isEqualTo(bits(alone));

    List<String> lines = Files.readAllLines(whole);
    Files.write(broken, lines.subList(0, lines.size() - (int) alone.evaluations() / 2));
    assertThat(bits(method.solve(USUAL, problem.recordedIn(broken)))).isEqualTo(bits(alone));
    assertThat(broken).as("no recorded call is made again").hasSameBinaryContentAs(whole);
  }
}
