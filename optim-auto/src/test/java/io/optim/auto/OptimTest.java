package io.optim.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimTest {
  private static Objective values(String text) {
    Formula f = Formula.parse(text);
    return x -> f.value(x);
  }

  private static double[] numbers(String list) {
    return Arrays.stream(list.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10abs(y-x^2) + abs(1-x) | -1.2 1 | 1 1 | 1e-6",
        "-x - y + 10max(0; x^2+y^2-2) | -1 0.5 | 1 1 | 1e-3",
        "(x-1)^2 + 10(y-2)^2 + 0.01(sin(1000x) + sin(1000y)) | 5 5 | 1 2 | 0.15",
        "max(abs(a+b-1); abs(a+2b-4); abs(a+3b-1); abs(a+4b-2)) | 0 0 | 2.5 0 | 1e-6"
      })
  void solvesWhatDescentCannot(String f, String start, String answer, double error) {
    Result result = Optim.auto().minimize(values(f), numbers(start));
    assertThat(result.converged()).isTrue();
    assertThat(result.point()).containsExactly(numbers(answer), within(error));
    assertThat(result.value()).isLessThan(values(f).value(numbers(answer)) + 1e-6);
    assertThat(result.reason()).contains("by descent, then the derivative-free method");
  }

  @ParameterizedTest
  @CsvSource({
    "exp(-x) + y^2, infinity, OPTIMUM_AT_INFINITY",
    "y^2 + sqrt(x), not finite just beyond, DOMAIN_BOUNDARY"
  })
  void aFailureThatNoMethodCanAvoidIsReported(String f, String words, String cause) {
    Problem free = Problem.minimize(Formula.parse(f)).from(1, 1);
    for (Problem problem : List.of(free, free.subjectTo(Constraint.parse("y >= 1")))) {
      Result result = Optim.auto().solve(problem);
      assertThat(result.converged()).as("%s", result).isFalse();
      assertThat(result.status()).isEqualTo(Status.NO_PROGRESS);
    }
    Result unconstrained = Optim.auto().solve(free);
    assertThat(unconstrained.reason()).contains(words).endsWith("(by descent)");
    assertThat(unconstrained.cause().map(Cause::name)).contains(cause);
  }

  /** The names reach the reason through the constraints that cannot be met. */
  @ParameterizedTest
  @CsvSource({"exp(-a) + b^2, b >= 1", "b^2 + sqrt(a), b >= 1", "a^2 + b^2, a^2 + b^2 <= -1"})
  void namesThatSoundLikeCausesChangeNothing(String f, String constraint) {
    Result plain = solveWithNames(f, constraint, "x", "y");
    Result named = solveWithNames(f, constraint, "kink", "noise");
    assertThat(named.status()).isEqualTo(Status.NO_PROGRESS);
    assertThat(named.cause()).isEqualTo(plain.cause());
    assertThat(named.point()).containsExactly(plain.point());
    assertThat(named.evaluations()).isEqualTo(plain.evaluations());
    assertThat(named.reason()).contains("(by the constrained method)");
  }

  private static Result solveWithNames(String f, String constraint, String a, String b) {
    UnaryOperator<String> rename = text -> text.replace("a", a).replace("b", b);
    return Optim.auto()
        .solve(
            Problem.minimize(Formula.parse(rename.apply(f), a, b))
                .from(1, 1)
                .subjectTo(Constraint.parse(rename.apply(constraint), a, b)));
  }

  /** The function is (x − 1)² + y², and the first component of its gradient is too large by 1. */
  @Test
  void aWrongGradientLeadsToTheFallbackOnlyWhereItMayBeAKink() {
    DifferentiableObjective f =
        (x, gradient) -> {
          gradient[0] = 2 * (x[0] - 1) + 1;
          gradient[1] = 2 * x[1];
          return (x[0] - 1) * (x[0] - 1) + x[1] * x[1];
        };
    Problem free = Problem.minimize(f).from(3, 3);
    Result unconstrained = Optim.auto().solve(free);
    assertThat(unconstrained.status()).isEqualTo(Status.CONVERGED);
    assertThat(unconstrained.point()).containsExactly(new double[] {1, 0}, within(1e-6));
    Result constrained = Optim.auto().solve(free.subjectTo(Constraint.parse("x + y >= 2")));
    assertThat(constrained.cause()).contains(Cause.WRONG_GRADIENT);
    assertThat(constrained.reason()).endsWith("(by the constrained method)");
  }

  @Test
  void leavesAPlateau() {
    assertThat(Optim.auto().minimize(x -> Math.min(1, Math.pow(x[0] - 1.3, 2) * 4), 0).point()[0])
        .isCloseTo(1.3, within(1e-6));
  }

  @Test
  void climbsDownSteps() {
    assertThat(
            Optim.auto()
                .minimize(
                    x -> Math.pow(Math.floor(x[0] - 2.5), 2) + Math.pow(Math.floor(x[1] + 3.5), 2),
                    20,
                    20)
                .value())
        .isZero();
  }

  @Test
  void seesThroughNoise() {
    Objective valley = values("100(y-x^2)^2 + (1-x)^2");
    Objective bowl = values("1 + (x-1)^2 + 10(y-2)^2");
    for (int seed = 1; seed <= 20; seed++) {
      Random random = new Random(seed);
      Result added =
          Optim.auto().minimize(x -> valley.value(x) + 0.01 * random.nextGaussian(), -1.2, 1);
      assertThat(valley.value(added.point())).isLessThan(3 * 0.01);
      assertThat(added.reason()).contains("the noise in f, of about");
      assertThat(
              Optim.auto()
                  .minimize(x -> bowl.value(x) * (1 + 0.01 * random.nextDouble(-1, 1)), 0, 0)
                  .point())
          .containsExactly(new double[] {1, 2}, within(0.15));
    }
  }

  /** The Lennard-Jones potential has its minimum of −1 where |x| is 2^(1/6) times its length. */
  @Test
  void tinyUnitsGiveTheAnswer() {
    Result result = Optim.auto().minimize(values("4((1e-10/x)^12 - (1e-10/x)^6)"), 1);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    assertThat(result.cause()).isEmpty();
    assertThat(result.value()).isLessThan(-0.999_999);
    assertThat(Math.abs(result.point()[0]) / 1e-10).isCloseTo(Math.pow(2, 1 / 6.0), within(1e-3));
  }

  /**
   * The reference is the linear programme min Σ t subject to −t ≤ A x − b ≤ t. It has one t for
   * each residual in a fit by the sum of absolute errors, and a single t in a fit by the largest
   * error.
   */
  @Test
  void matchesTheLinearProgrammeOfAFitByAbsoluteErrors() {
    assertThat(
            IntStream.range(0, 60)
                .filter(
                    seed -> {
                      Random random = new Random(seed);
                      int n = 2 + seed % 4;
                      int m = 4 * n;
                      int slacks = seed < 30 ? m : 1;
                      double[][] a =
                          Stream.generate(() -> random.doubles(n, -1, 1).toArray())
                              .limit(m)
                              .toArray(double[][]::new);
                      double[] b = random.doubles(m, -3, 3).toArray();
                      List<LinearConstraint> constraints = new ArrayList<>();
                      for (int i = 0; i < 2 * m; i++) {
                        double[] row = Arrays.copyOf(a[i / 2], n + slacks);
                        row[n + i / 2 % slacks] = i % 2 == 0 ? 1 : -1;
                        constraints.add(
                            new LinearConstraint(
                                row, i % 2 == 0 ? Relationship.GEQ : Relationship.LEQ, b[i / 2]));
                      }
                      double optimum =
                          new SimplexSolver()
                              .optimize(
                                  new LinearObjectiveFunction(
                                      IntStream.range(0, n + slacks)
                                          .mapToDouble(j -> j < n ? 0 : 1)
                                          .toArray(),
                                      0),
                                  new LinearConstraintSet(constraints))
                              .getValue();
                      Objective f =
                          x ->
                              Arrays.stream(Vectors.difference(Vectors.times(a, x), b))
                                  .map(Math::abs)
                                  .reduce(0, slacks == 1 ? Math::max : Double::sum);
                      return Math.abs(Optim.auto().minimize(f, new double[n]).value() / optimum - 1)
                          <= 1e-3;
                    }))
        .hasSizeGreaterThanOrEqualTo(55);
  }

  @Test
  void choosesByTheProblem() {
    TestFunction f = TestFunctions.named("mgh-rosenbrock");
    Result smooth = Optim.auto().solve(f.problem());
    assertThat(smooth.reason()).endsWith("(by descent)");
    assertThat(smooth.point()).containsExactly(Descent.standard().solve(f.problem()).point());
    assertThat(smooth.inverseHessian()).isPresent();
    assertThat(Optim.auto().minimize(f.residuals().orElseThrow(), -1.2, 1).reason())
        .endsWith("(by least squares)");
    assertThat(
            Optim.auto()
                .solve(f.problem().subjectTo(Constraint.atMost(x -> x[0], 0.5)))
                .multipliers()
                .orElseThrow())
        .containsExactly(new double[] {-1}, within(1e-5));
  }

  @Test
  void aKinkInAConstraintFallsBackToCmaEs() {
    Result result =
        Optim.auto()
            .solve(
                Problem.minimize(Formula.parse("(x-2)^2 + (y-0.5)^2"))
                    .from(0.3, 0.1)
                    .subjectTo(Constraint.parse("abs(x) + abs(y) <= 1")));
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.reason()).contains("then CMA-ES");
    assertThat(result.point()).containsExactly(new double[] {1, 0}, within(1e-5));
  }

  /** sin x + sin 10x/3 has its least value on this range at 5.145735. */
  @Test
  void aCurveTakesHundredsOfCallsAndNoSeed() {
    Problem curve =
        Problem.minimize(values("sin(x) + sin(10x/3)")).within(Bounds.cube(1, -2.7, 7.5));
    Result result = Optim.auto().solve(curve);
    assertThat(result.converged()).isTrue();
    assertThat(result.point()[0]).isCloseTo(5.145735, within(1e-6));
    assertThat(result.evaluations()).isLessThan(1000);
    assertThat(Optim.auto().solve(curve)).hasToString(result.toString());
  }

  @Test
  void aGlobalSearchSpendsItsBudgetOrEndsWithinIt() {
    TestFunction f = TestFunctions.named("rastrigin", 4).shifted(1);
    Problem problem = Problem.minimize(f).within(f.box());
    Result spent =
        Optim.builder().seed(1).stopWhen(Stop.evaluations(30_000)).build().solve(problem);
    assertThat(spent.evaluations()).isEqualTo(30_000);
    assertThat(spent.value()).isLessThan(1e-8);
    Result capped = Optim.auto().orStopWhen(Stop.evaluations(30_000)).solve(problem);
    assertThat(capped.converged()).isTrue();
    assertThat(capped.reason()).contains("descent, CMA-ES, differential evolution");
  }

  @Test
  void aGlobalSearchKeepsToConstraints() {
    Result result =
        Optim.auto()
            .solve(
                Problem.minimize(Formula.parse("-sin(2pi*x)^3*sin(2pi*y)/(x^3*(x+y))"))
                    .within(Bounds.cube(2, 0, 10))
                    .subjectTo(
                        Constraint.parse("y - x^2 >= 1"), Constraint.parse("x - (y-4)^2 >= 1")));
    assertThat(result.value()).isCloseTo(-0.095825041418, within(1e-10));
    assertThat(result.multipliers()).isPresent();
  }

  @ParameterizedTest
  @CsvSource({
    "sqrt(x-9) + y, NOT_FINITE, NOT_FINITE",
    "ln(abs(x)) + y, UNBOUNDED, UNBOUNDED",
    "0x + 0y, NO_PROGRESS, PLATEAU",
    "(sqrt(x-0.5)-0.5)^2 + abs(y), CONVERGED, none"
  })
  void aGlobalSearchSaysHowItEnded(String f, Status status, String cause) {
    Result result =
        Optim.auto().solve(Problem.minimize(values(f)).within(Bounds.cube(2, -1, 1)), new Trace());
    assertThat(result.status()).as("%s", result).isEqualTo(status);
    assertThat(result.cause().map(Cause::name).orElse("none")).isEqualTo(cause);
  }

  @Test
  void anInfeasibleBoxIsNoSuccess() {
    Result result =
        Optim.auto()
            .solve(
                Problem.minimize(Formula.parse("x + y"))
                    .within(Bounds.cube(2, 0, 1))
                    .subjectTo(Constraint.parse("x + y >= 4")));
    assertThat(result.status()).isEqualTo(Status.NO_PROGRESS);
    assertThat(result.cause()).contains(Cause.INFEASIBLE);
    assertThat(result.violation()).isCloseTo(2, within(1e-6));
  }

  @Test
  void aFeasibleRegionAwayFromTheCentreIsFound() {
    Result result =
        Optim.auto()
            .solve(
                Problem.minimize(Formula.parse("x"))
                    .within(Bounds.cube(1, -10, 10))
                    .subjectTo(Constraint.parse("2exp(-4(x-8)^2) + 0.5exp(-x^2) >= 1")));
    assertThat(result.point()[0]).isCloseTo(8 - Math.sqrt(Math.log(2)) / 2, within(1e-7));
  }

  @Test
  void squaresCanBeMaximised() {
    Result result =
        Optim.auto()
            .solve(
                Problem.maximize(Residuals.of(1, (x, r) -> r[0] = x[0]))
                    .within(Bounds.cube(1, -1, 2)));
    assertThat(result.value()).isEqualTo(4);
  }

  @Test
  void manyVariablesSkipCmaEs() {
    Result result =
        Optim.auto()
            .orStopWhen(Stop.evaluations(5000))
            .solve(
                Problem.minimize(
                        x -> Math.pow(Vectors.distance(x, Vectors.filled(x.length, 0.3)), 2))
                    .within(Bounds.cube(201, -1, 1)));
    assertThat(result.value()).isLessThan(1e-10);
    assertThat(result.reason()).doesNotContain("CMA-ES");
  }

  @Test
  void aKinkAtZeroIsNotTakenForNoise() {
    assertThat(Optim.auto().minimize(Formula.parse("abs(x-1) + 2abs(y+x)"), 3, 3).reason())
        .startsWith("at a minimum")
        .doesNotContain("beyond the noise");
  }
}
