package io.optim.quasinewton;

import static io.optim.quasinewton.DescentFixtures.x;
import static io.optim.quasinewton.ProblemVariants.formula;
import static io.optim.quasinewton.ProblemVariants.gradient;
import static io.optim.quasinewton.ProblemVariants.values;
import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.ProblemVariants.Outcome;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests the kinds of input on which a default method is apt to claim a false success, or to miss a
 * true one.
 */
class DescentTerminationTest {
  private static void assertEnds(ProblemVariants problem, Status status) {
    assertThat(problem.solved()).allMatch(run -> run.result().status() == status);
  }

  private static void assertConvergesTo(ProblemVariants problem, double value) {
    assertThat(problem.solved())
        .allMatch(run -> run.result().converged() && Math.abs(run.result().value() - value) < 1e-9);
  }

  private static void assertRightOrNoSuccess(ProblemVariants problem, Predicate<Outcome> right) {
    assertThat(problem.solved()).allMatch(run -> !run.result().converged() || right.test(run));
  }

  private static List<ProblemVariants> forms(String text, double... start) {
    Formula f = Formula.parse(text);
    return List.of(formula(text, start), gradient(f, start), values(f, start));
  }

  @Test
  void anInflectionIsPassed() {
    for (int k = 0; k < 121; k++) {
      for (ProblemVariants problem : forms("x^2 + y^3", k / 11 - 5, k % 11 - 5)) {
        assertEnds(problem, Status.UNBOUNDED);
      }
    }
    forms("x^2 + 3y^4 - 4y^3", 1, -1).forEach(problem -> assertConvergesTo(problem, -1));
    forms("1000 + (x + y)^2 + 3(x - y)^4 - 4(x - y)^3", -1, 2)
        .forEach(problem -> assertConvergesTo(problem, 999));
  }

  @ParameterizedTest
  @CsvSource({"41, false", "201, true", "201, false", "1000, false"})
  void aSaddleInManyVariablesIsLeft(int n, boolean hessian) {
    Formula f =
        Formula.parse(
            IntStream.rangeClosed(2, n)
                .mapToObj(i -> i + "*x" + i + "^2")
                .collect(Collectors.joining(" + ", "-x1^2 + ", "")));
    double[] ridge = Vectors.filled(n, 1);
    ridge[0] = 0;
    for (double[] start : List.of(ridge, new double[n])) {
      assertEnds(hessian ? ProblemVariants.of(f, start) : gradient(f, start), Status.UNBOUNDED);
    }
  }

  @Test
  void aNarrowMaximumIsLeft() {
    for (ProblemVariants problem : forms("((x - 1000000)^2 - 1)^2", 1_000_000)) {
      assertConvergesTo(problem.keeping(0), 0);
    }
    for (ProblemVariants problem :
        forms("((1000(x - 0.002))^2 - 1)^2 + 9(y + z)^2 + 5(y - 2)^2", 0.002, 2, 2)) {
      assertConvergesTo(problem.keeping(0), 0);
    }
  }

  /** The wells of x² − εy² + y⁴ are at y² = ε/2, and ε²/4 deep. */
  @Test
  void negativeCurvatureIsNeverAMinimumHoweverLittleItGains() {
    assertThat(formula("x^2 - 1e-8y^2 + y^4", 1, 0).solved())
        .allMatch(run -> run.result().converged() && run.result().value() < -2.4e-17);
    assertRightOrNoSuccess(formula("1e6 + x^2 - 1e-3y^2 + 1e6y^4", 1, 0), run -> run.x()[1] != 0);
  }

  @Test
  void aCornerIsLeftAlongAFace() {
    for (ProblemVariants problem : forms("x^2 + y^2 + z^2 + 7x*y - 3x*z - 2y*z", 0, 0, 0)) {
      assertConvergesTo(problem.within(Bounds.cube(3, 0, 1)), -1);
    }
    // This form is indefinite too, but not where the bounds allow.
    for (ProblemVariants problem : forms("x^2 + y^2 + z^2 + 7x*y + 3x*z", 0, 0, 0)) {
      assertConvergesTo(problem.within(Bounds.cube(3, 0, 1)), 0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "exp(x), 1",
    "5 + exp(-x), 1",
    "1/(1 + (x + 1)^2), 1",
    "tanh(x) + (y - 3)^2, 2",
    "exp(x + y) + (x - y - 1)^2, 2",
    "2ln(1 + exp(-(a + c))) + ln(1 + exp(a + 2b + c)) + ln(1 + exp(a + b + c)), 3"
  })
  void aBestValueAtInfinityIsNamed(String text, int n) {
    for (double start : x(0, 0.3)) {
      for (ProblemVariants problem : forms(text, Vectors.filled(n, start))) {
        assertThat(problem.solved())
            .allMatch(
                run -> !run.result().converged() && run.result().reason().contains("infinity"));
      }
    }
  }

  @Test
  void aCurvedValleyWithoutEndIsNamed() {
    for (ProblemVariants beale :
        forms("(1.5 - x + x*y)^2 + (2.25 - x + x*y^2)^2 + (2.625 - x + x*y^3)^2", -3, 3)) {
      assertRightOrNoSuccess(beale.variants(3), run -> run.result().value() < 1e-12);
    }
  }

  @Test
  void aFlatBottomIsNotTakenForInfinity() {
    forms("ln(1 + exp(-x)) + 1e-12x^2", 0).forEach(problem -> assertConvergesTo(problem, 6.1e-10));
    forms("exp(x)", 0)
        .forEach(problem -> assertConvergesTo(problem.within(Bounds.cube(1, -1000, 1)), 0));
    forms("(x*y - 1e8)^2 + 5", 1, 2).forEach(problem -> assertConvergesTo(problem, 5));
    forms("max(0; x)^2 + (y - 1)^2", 3, 3).forEach(problem -> assertConvergesTo(problem, 0));
    forms("max(0; 1 - x - y)^2 + max(0; 1 - x + y)^3", -2, 0.5)
        .forEach(problem -> assertConvergesTo(problem, 0));
  }

  @Test
  void noiseIsNamedWithItsSize() {
    TestFunction ros = TestFunctions.named("rosenbrock");
    for (int seed = 1; seed <= 20; seed++) {
      Random random = new Random(seed);
      ProblemVariants added = values(p -> ros.value(p) + 0.01 * random.nextGaussian(), -1.2, 1);
      assertThat(added.solved())
          .allMatch(run -> !run.result().converged() || Vectors.distance(run.x(), x(1, 1)) < 0.3)
          .allMatch(
              run ->
                  run.result().reason().matches(".*noise in f, of about 0\\.0(0[1-9]|[1-3])\\b.*"));
      ProblemVariants relative =
          values(
              p ->
                  (1 + Math.pow(p[0] - 1, 2) + 10 * Math.pow(p[1] - 2, 2))
                      * (1 + random.nextDouble(-0.01, 0.01)),
              0,
              0);
      assertRightOrNoSuccess(relative, run -> Vectors.distance(run.x(), x(1, 2)) < 0.15);
    }
  }

  @Test
  void tinyUnitsAKinkAndACollapseAreNoSuccess() {
    for (ProblemVariants problem : forms("4((1e-10/x)^12 - (1e-10/x)^6)", 1)) {
      assertRightOrNoSuccess(problem, run -> Math.abs(run.result().value() + 1) < 1e-9);
    }
    for (ProblemVariants problem :
        forms("max(abs(a + b - 1); abs(a + 2b - 4); abs(a + 3b - 1); abs(a + 4b - 2))", 0, 0)) {
      assertRightOrNoSuccess(problem, run -> run.result().value() < 1.5 + 1e-6);
    }
    Objective mixture =
        p ->
            Arrays.stream(x(-1.2, -0.7, -0.3, 0.1, 0.4, 0.9, 1.3, 5))
                .map(
                    d ->
                        -Math.log(
                            p[0] / p[2] * Math.exp(-Math.pow((d - p[1]) / p[2], 2) / 2)
                                + (1 - p[0])
                                    / p[4]
                                    * Math.exp(-Math.pow((d - p[3]) / p[4], 2) / 2)))
                .sum();
    double inf = Double.POSITIVE_INFINITY;
    Bounds box = Bounds.of(x(0, -inf, 0, -inf, 0), x(1, inf, inf, inf, inf));
    assertThat(values(mixture, 0.5, 0, 1, 4, 1).within(box).solved())
        .noneMatch(run -> run.result().converged());
  }

  @Test
  void aMinimumIsNotTakenForAFault() {
    forms("sqrt(1 + (x + y)^2) - 1 + (x - y)^2", 1, 2)
        .forEach(problem -> assertConvergesTo(problem, 0));
    forms("x^4 + y", 2, 2)
        .forEach(problem -> assertConvergesTo(problem.within(Bounds.cube(2, 0, 5)), 0));
    forms("exp(x) - 1 - x", 4).forEach(problem -> assertConvergesTo(problem, 0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exp(x) - x",
        "1 - cos(x) + 3",
        "x^2 + (y - 2)^2 + x*(y - 2) + 1",
        "x^4 + y^2",
        "cosh(x + y) + (x - y)^2"
      })
  void aRunFromAnEarlierAnswerConvergesToo(String text) {
    Formula f = Formula.parse(text);
    Result first = Descent.standard().minimize(f, Vectors.filled(f.variables().size(), 0.7));
    for (double offset : x(0, 1e-17, -1e-12, 1e-8)) {
      double[] start = Arrays.stream(first.point()).map(c -> c + offset).toArray();
      forms(text, start).forEach(problem -> assertConvergesTo(problem.variants(2), first.value()));
    }
  }

  @Test
  void aSingularMinimumIsAcceptedByItsGain() {
    for (ProblemVariants problem : forms("x^4 + (10x/(x + 0.1) + 2y^2)^2", 3, 1).subList(0, 2)) {
      assertThat(problem.solved())
          .allMatch(
              run ->
                  run.result().converged()
                      && run.result().value() < 1e-12
                      && run.result().evaluations() <= 200);
    }
  }

  @Test
  void aMaximisationIsToldInItsOwnWords() {
    Formula f = Formula.parse("-abs(x - 0.3) - 2abs(x + y - 1)");
    for (Objective form :
        List.of(f, (DifferentiableObjective) f::valueAndGradient, (Objective) f::value)) {
      assertThat(Descent.standard().solve(Problem.maximize(form).from(3, 2)).reason())
          .containsAnyOf("raises", "maximum")
          .doesNotContain("lower", "minimum");
    }
  }

  @Test
  void anAnswerOnABoundNamesItsVariables() {
    Formula f = Formula.parse("(a + 1)^2 + (b - 0.5)^2 + (c - 3)^2 + d^2");
    Bounds box = Bounds.of(x(0, 0, 0, 1), x(1, 1, 1, 1));
    assertThat(Descent.standard().solve(Problem.minimize(f).within(box)).reason())
        .endsWith("on a bound: a = 0, c = 1");
    assertThat(
            Descent.standard().multistart(2).solve(Problem.minimize(f::value).within(box)).reason())
        .containsOnlyOnce("on a bound: x[0] = 0, x[2] = 1");
    assertThat(
            Descent.standard()
                .solve(Problem.minimize(p -> Arrays.stream(p).sum()).within(Bounds.cube(8, 0, 1)))
                .reason())
        .endsWith("x[4] = 0 and 3 more");
  }

  /**
   * The total decrease from these starts is so large that any further decrease in the valley is a
   * tiny fraction of it.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e5})
  void aFarStartExcusesNothing(double far) {
    for (ProblemVariants problem : forms("100(y - x^2)^2 + (1 - x)^2", -far, far)) {
      assertRightOrNoSuccess(problem, run -> Vectors.distance(run.x(), x(1, 1)) < 1e-6);
    }
  }
}
