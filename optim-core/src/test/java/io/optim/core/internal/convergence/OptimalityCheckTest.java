package io.optim.core.internal.convergence;

import static io.optim.core.internal.convergence.ConvergenceFixtures.minimize;
import static io.optim.core.internal.convergence.ConvergenceFixtures.pointAt;
import static io.optim.core.internal.convergence.ConvergenceFixtures.quadratic;
import static io.optim.core.internal.convergence.ConvergenceFixtures.withEvaluator;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Problem;
import io.optim.core.Status;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.convergence.ConvergenceFixtures.Derivatives;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptimalityCheckTest {
  @ParameterizedTest
  @EnumSource
  void acceptsTheMinimumOfRosenbrocksFunction(Derivatives given) {
    Termination end = termination(minimize("(1-x)^2+100(y-x^2)^2", given).from(-1.2, 1), 1, 1);
    assertThat(end.isMinimum()).isTrue();
    assertThat(end.verdict().cause()).isEmpty();
    assertThat(end.verdict().reason()).startsWith("at a minimum").doesNotContain("flat");
  }

  @Test
  void speaksOfAMaximumWhenMaximising() {
    Termination end = termination(Problem.maximize(Formula.parse("3-x^2-y^2")).from(1, 1), 0, 0);
    assertThat(end.verdict().reason()).isEqualTo("at a maximum: the remaining step is negligible");
  }

  /** On a quadratic, the Newton step leads exactly to the minimum. */
  @Test
  void offersTheRemainingNewtonStep() {
    Problem problem = minimize("(x-1)^2+3(y-2)^2", Derivatives.HESSIAN).from(5, 5);
    assertThat(termination(problem, 1 + 1e-7, 2 - 2e-7).finalStep())
        .containsExactly(new double[] {-1e-7, 2e-7}, within(1e-14));
  }

  /** The promise is x to 1e-6 of its size, whatever the scale of f. */
  @ParameterizedTest
  @ValueSource(strings = {"1e-20", "1", "1e20"})
  void goesOnWhileXIsLessAccurateThanPromised(String scale) {
    Problem problem = minimize(scale + "*((x-1)^2+(y-1)^2)", Derivatives.HESSIAN).from(5, 5);
    assertThat(examine(problem, false, 1 + 2e-6, 1)).isInstanceOf(Undecided.class);
    assertThat(termination(problem, 1, 1).isMinimum()).isTrue();
  }

  /** The origin is stationary for all of these, and a minimum of none. */
  @ParameterizedTest
  @EnumSource
  void leavesSaddlesMaximaAndInflections(Derivatives given) {
    for (String text : List.of("x^2-y^2", "x*y", "-x^2-y^2", "x^2+y^3", "x^2-y^4", "x^3-3x*y^2")) {
      assertThat(examine(minimize(text, given).from(0, 0), true, 0, 0))
          .as(text)
          .isInstanceOfSatisfying(
              LowerPoint.class,
              lower -> assertThat(Formula.parse(text).value(lower.step())).isNegative());
    }
  }

  @ParameterizedTest
  @EnumSource
  void acceptsALineOfMinimaAndWarnsThatItIsFlat(Derivatives given) {
    Termination end = termination(minimize("(x+y-2)^2", given).from(3, 4), 0.5, 1.5);
    assertThat(end.isMinimum()).isTrue();
    assertThat(end.verdict().reason()).contains("may not be unique");
  }

  @ParameterizedTest
  @EnumSource
  void acceptsAMinimumWithASingularHessian(Derivatives given) {
    assertThat(termination(minimize("x^2+y^4", given).from(1, 1), 0, 0).isMinimum()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void acceptsMinimaOnBounds(Derivatives given) {
    Bounds box = Bounds.of(new double[] {0, 0}, new double[] {5, 5});
    Problem corner = minimize("x+2y", given).from(3, 3).within(box);
    Problem edge = minimize("(x+1)^2+(y-2)^2", given).from(3, 3).within(box);
    assertThat(termination(corner, 0, 0).isMinimum()).isTrue();
    assertThat(termination(edge, 0, 2).isMinimum()).isTrue();
    assertThat(examine(edge, false, 0, 0)).isInstanceOf(Undecided.class);
  }

  /** x² + cxy + y² is indefinite for c = ±4, but only c = −4 makes it negative for x, y ≥ 0. */
  @ParameterizedTest
  @EnumSource
  void countsNegativeCurvatureOnlyInsideTheCriticalCone(Derivatives given) {
    Bounds box = Bounds.of(new double[] {0, 0}, new double[] {5, 5});
    assertThat(
            termination(minimize("x^2+4x*y+y^2", given).from(1, 1).within(box), 0, 0).isMinimum())
        .isTrue();
    assertThat(examine(minimize("x^2-4x*y+y^2", given).from(1, 0).within(box), true, 0, 0))
        .isInstanceOf(LowerPoint.class);
  }

  /** With 300 variables only products are used, and one axis in 300 curves downwards. */
  @Test
  void findsOneNegativeEigenvalueAmongMany() {
    int n = 300;
    double[][] b = new double[n][n];
    IntStream.range(0, n).forEach(i -> b[i][i] = 1 + i % 3);
    Problem problem = Problem.minimize(quadratic(b)).from(Vectors.filled(n, 1));
    assertThat(termination(problem, new double[n]).isMinimum()).isTrue();
    b[123][123] = -1;
    assertThat(examine(problem, false, new double[n])).isInstanceOf(LowerPoint.class);
  }

  @Test
  void acceptsAMinimumAsFarAsNoiseAllows() {
    Random random = new Random(1);
    Objective noisy = x -> (x[0] - 1) * (x[0] - 1) + 1e-6 * random.nextGaussian();
    Termination end = termination(Problem.minimize(noisy).from(5), 1);
    assertThat(end.isMinimum()).isTrue();
    assertThat(end.verdict().reason()).contains("lost in the noise in f");
  }

  /** The slope changes f by less than the noise over the whole range of x. */
  @Test
  void blamesNoiseThatHidesASlope() {
    Random random = new Random(1);
    DifferentiableObjective noisy =
        (x, gradient) -> {
          gradient[0] = 1e-3;
          return 1e-3 * x[0] + random.nextGaussian();
        };
    assertFails(
        Problem.minimize(noisy).from(1).within(Bounds.cube(1, -5, 5)), Cause.NOISE, false, 1);
  }

  @Test
  void blamesAWrongGradientAndNamesTheComponent() {
    DifferentiableObjective wrong =
        (x, gradient) -> {
          gradient[0] = 2 * x[0];
          gradient[1] = -2 * x[1];
          return x[0] * x[0] + x[1] * x[1];
        };
    Termination end =
        assertFails(Problem.minimize(wrong).from(3, 3), Cause.WRONG_GRADIENT, true, 0, 2);
    assertThat(end.verdict().reason()).contains("gradient[1] is -4, but differences of f give 4");
  }

  /** The gradient at the kink is that of the right-hand piece, 1. */
  @Test
  void blamesAKink() {
    DifferentiableObjective kinked =
        (x, gradient) -> {
          gradient[0] = x[0] >= 1 ? 1 : -1;
          return Math.abs(x[0] - 1);
        };
    assertFails(Problem.minimize(kinked).from(3), Cause.KINK, false, 1);
  }

  @Test
  void blamesTheEdgeOfTheDomain() {
    DifferentiableObjective halfLine =
        (x, gradient) -> {
          gradient[0] = 1;
          return x[0] >= 1 ? x[0] : Double.NaN;
        };
    assertFails(Problem.minimize(halfLine).from(3), Cause.DOMAIN_BOUNDARY, false, 1);
  }

  @ParameterizedTest
  @EnumSource
  void blamesAnAsymptote(Derivatives given) {
    assertFails(minimize("1+exp(-x)", given).from(0), Cause.OPTIMUM_AT_INFINITY, true, 60);
  }

  @Test
  void blamesAPlateauAtTheStart() {
    Objective constant = x -> 7;
    assertFails(Problem.minimize(constant).from(1, 2), Cause.PLATEAU, true, 1, 2);
  }

  /** Within the box, −y² changes f by no more than a few units in its last place. */
  @Test
  void blamesASaddleThatRoundingHides() {
    Bounds box = Bounds.of(new double[] {-1, -1e-4}, new double[] {1, 1e-4});
    Problem problem = minimize("1e8+x^2-y^2", Derivatives.HESSIAN).from(1, 0).within(box);
    assertFails(problem, Cause.SADDLE, true, 0, 0);
  }

  /** This f is finite at its pole x = 1, and is higher by 20 at the next double. */
  @Test
  void blamesAPole() {
    Problem problem = minimize("log((x-1)^2+1e-40)", Derivatives.NONE).from(3);
    assertFails(problem, Cause.POLE, true, 1);
  }

  private static Termination assertFails(
      Problem problem, Cause cause, boolean conclusive, double... x) {
    Termination end = termination(problem, x);
    assertThat(end.verdict().cause()).as(end.verdict().reason()).containsSame(cause);
    assertThat(end.verdict().status()).isEqualTo(Status.NO_PROGRESS);
    assertThat(end.conclusive()).isEqualTo(conclusive);
    return end;
  }

  private static Termination termination(Problem problem, double... x) {
    CheckOutcome outcome = examine(problem, true, x);
    assertThat(outcome).isInstanceOf(Termination.class);
    return (Termination) outcome;
  }

  /** Examines x as if a run had come there from the problem's start. */
  private static CheckOutcome examine(Problem problem, boolean stalled, double... x) {
    List<CheckOutcome> outcomes = new ArrayList<>();
    withEvaluator(
        problem,
        f -> {
          OptimalityCheck check = new OptimalityCheck(f, f.startingPoint().value());
          outcomes.add(check.check(pointAt(f, x), f.newPoint(), Optional.empty(), stalled));
        });
    return outcomes.get(0);
  }
}
