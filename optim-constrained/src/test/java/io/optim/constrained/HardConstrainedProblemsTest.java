package io.optim.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.optim.constrained.TextProblem.Derivatives;
import io.optim.core.Cause;
import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.formula.Formula;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Solves problems that trouble other solvers, each with Hessians, with gradients, and with values
 * alone.
 */
class HardConstrainedProblemsTest {
  private static List<Result> solved(String f, String start, String box, String constraints) {
    return Arrays.stream(Derivatives.values())
        .map(
            given ->
                Constrained.standard()
                    .solve(new TextProblem(f, start, box, constraints).problem(given)))
        .toList();
  }

  private static boolean agree(double[] found, double[] expected, double tolerance) {
    double size = Math.max(Vectors.maxAbs(expected), Double.MIN_NORMAL);
    return IntStream.range(0, expected.length)
        .allMatch(j -> Math.abs(found[j] - expected[j]) <= tolerance * size);
  }

  /**
   * The expected points are derived from the first-order conditions. Multipliers are left out where
   * they are not unique.
   */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/minima.txt", delimiter = '|')
  void findsTheMinimum(
      String title,
      String f,
      String start,
      String box,
      String constraints,
      String points,
      String multipliers) {
    assertThat(solved(f, start, box, constraints))
        .allSatisfy(
            result -> {
              assertThat(result.converged() && result.feasible()).as("%s", result).isTrue();
              assertThat(points.split(" or "))
                  .as("%s", result)
                  .anyMatch(point -> agree(result.point(), TextProblem.numbers(point), 1e-6));
              assertThat(
                      multipliers == null
                          || agree(
                              result.multipliers().orElseThrow(),
                              TextProblem.numbers(multipliers),
                              1e-4))
                  .as("%s", result)
                  .isTrue();
            });
  }

  @Test
  void dependentConstraintsShareTheirMultiplier() {
    assertThat(solved("x1^2 + 2x2^2 + 3x3^2", "1 1 1", null, "x1+x2+x3 = 1; 2x1+2x2+2x3 = 2"))
        .allSatisfy(
            result ->
                assertThat(Vectors.dot(result.multipliers().orElseThrow(), new double[] {1, 2}))
                    .isCloseTo(12.0 / 11, within(1e-6)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x1^2 + x2^2 | 0.3 0.6 | | x1+x2 >= 3; x1+x2 <= 1; x1 <= 50 | 1 | 120",
        "x1^2 + x2^2 | 0.3 0.6 | | x1+x2 >= 1.001; x1+x2 <= 1; x1 <= 50 | 0.0005 | 120",
        "x1^2 + x2^2 | 0 0 | | 1e-12(x1+x2-3) >= 0; 1e-12(x1+x2-1) <= 0; x1 <= 50 | 1e-12 | 200",
        // x2 = x3 = 1 gives the violations 1 + x1 and 2 − 2 x1, which meet at 4/3.
        "4x1^2 + 9x2^2 + 25x3^2 | .3 .3 .4 | 0:1 0:1 0:1 | x1+x2+x3 = 1; 2x1+5x2+8x3 = 15; x1 <= 50"
            + " | 4/3 | 80",
        "x1 + x2 | 0 1 | | (x1-2)^2+x2^2 <= 1; (x1+2)^2+x2^2 <= 1; x1 <= 50 | 3 | 600"
      })
  void namesTheConflictWithItsLeastViolation(
      String f, String start, String box, String constraints, String leastViolation, int calls) {
    List<Result> results = solved(f, start, box, constraints);
    assertThat(results)
        .allSatisfy(
            result -> {
              assertThat(result.status()).isEqualTo(Status.NO_PROGRESS);
              assertThat(result.cause()).contains(Cause.INFEASIBLE);
              assertThat(result.feasible()).isFalse();
              assertThat(result.multipliers()).isEmpty();
              assertThat(result.violation())
                  .isCloseTo(TextProblem.numbers(leastViolation)[0], withinPercentage(1e-4));
              assertThat(result.reason())
                  .startsWith("no feasible point near here")
                  .doesNotContain("constraint[2]", "50");
            });
    assertThat(results.get(1).evaluations()).isLessThan(calls);
    assertThat(results.get(1).reason())
        .contains("constraint[0], constraint[1] cannot be met together");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x1*x2 | 1 1 | x1+x2 = 4 | UNBOUNDED | UNBOUNDED | unbounded",
        "-x1 | 0 0 | x2-x1^2 = 0 | UNBOUNDED | UNBOUNDED | unbounded",
        "-x1-x2 | 0 0 | x1-x2 <= 1; x1 >= 0 | UNBOUNDED | UNBOUNDED | unbounded",
        "exp(-x1) + x2^2 | 1 1 | x2 >= 1 | NO_PROGRESS | OPTIMUM_AT_INFINITY | infinity",
        "(x1-2)^2 + (x2-0.5)^2 | 0.3 0.1 | abs(x1)+abs(x2) <= 1 | NO_PROGRESS | KINK | kink",
        "abs(x1-1) + 2abs(x2) | 3 1 | x1+x2 >= 2 | NO_PROGRESS | KINK | kink",
        "x1 | -1 0 | ln(x1) >= 0 | NOT_FINITE | NOT_FINITE | at the start is not finite"
      })
  void saysWhyThereIsNoAnswer(
      String f, String start, String constraints, Status status, String cause, String words) {
    assertThat(solved(f, start, null, constraints))
        .allSatisfy(
            result -> {
              assertThat(result.status()).as("%s", result).isEqualTo(status);
              assertThat(result.cause().map(Cause::name)).as("%s", result).contains(cause);
              assertThat(result.reason()).contains(words);
            });
  }

  @Test
  void aConstantObjectiveAsksForAFeasiblePoint() {
    assertThat(solved("0x1 + 5", "3 1", null, "x1^2+x2^2 = 1"))
        .allSatisfy(
            result -> {
              assertThat(result.converged()).isTrue();
              assertThat(Vectors.norm(result.point())).isCloseTo(1, within(1e-7));
            });
  }

  @Test
  void aWrongGradientIsNamed() {
    Problem disc =
        Problem.minimize(Formula.parse("x + 2y"))
            .from(0.5, 0.5)
            .subjectTo(
                Constraint.equalTo(
                    (x, g) -> {
                      g[0] = 2 * x[0];
                      g[1] = -2 * x[1];
                      return x[0] * x[0] + x[1] * x[1];
                    },
                    5));
    Result result = Constrained.standard().solve(disc);
    assertThat(result.cause()).contains(Cause.WRONG_GRADIENT);
    assertThat(result.reason()).contains("the gradient of constraint[0] looks wrong: gradient[1]");
  }

  @Test
  void aToleranceLetsARoundedConstraintBeMet() {
    Problem rounded =
        Problem.minimize(Formula.parse("x + 2y"))
            .from(1, 0.5)
            .subjectTo(
                Constraint.equalTo(x -> (float) (x[0] * x[0] + x[1] * x[1]), 5.000_000_1)
                    .tolerance(1e-5));
    Result result = Constrained.standard().solve(rounded);
    assertThat(result.feasible()).isTrue();
    assertThat(result.point())
        .as("%s", result)
        .containsExactly(new double[] {-1, -2}, within(5e-3));
  }

  /** The maximum of xy subject to x + y = b is b²/4, whose slope at b = 4 is 2. */
  @ParameterizedTest
  @EnumSource
  void aMaximumHasMultipliersInItsOwnSign(Derivatives given) {
    Problem minimization =
        new TextProblem("x1*x2", "1 0", null, "x1+x2 <= 4; x1 >= 0").problem(given);
    Result result =
        Constrained.standard()
            .solve(
                Problem.maximize(minimization.objective())
                    .from(1, 0)
                    .subjectTo(minimization.constraints().toArray(Constraint[]::new)));
    assertThat(result.reason()).startsWith("at a maximum");
    assertThat(result.multipliers().orElseThrow())
        .containsExactly(new double[] {2, 0}, within(1e-6));
  }

  /**
   * No multipliers exist at the tip. A finite difference of (1 − x)³ has an error of h², so it
   * locates the tip only to about its step h.
   */
  @Test
  void findsTheTipOfACusp() {
    assertThat(solved("(x1-2)^2 + x2^2", "0 0", "0:9 0:9", "(1-x1)^3-x2 >= 0"))
        .zipSatisfy(
            List.of(1e-9, 1e-9, 1e-4),
            (result, error) -> {
              assertThat(result.converged()).isTrue();
              assertThat(result.point()).containsExactly(new double[] {1, 0}, within(error));
            });
  }

  /**
   * The two feasible lines cross at (1, 0), where the constraint's gradient is zero. That point is
   * the minimum on one line, but f falls along the other.
   */
  @Test
  void leavesADegeneratePointThatIsNoMinimum() {
    assertThat(solved("x1 + x2^2", "1 0.5", "-3:3 -3:3", "x2*(x1-1) = 0"))
        .allSatisfy(
            result ->
                assertThat(result.point()).containsExactly(new double[] {-3, 0}, within(1e-6)));
  }
}
