package io.optim.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Constraint;
import io.optim.core.Limits;
import io.optim.core.Problem;
import io.optim.core.Status;
import io.optim.core.formula.Formula;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.IntervalExtension;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import io.optim.testfunctions.internal.TestFunctionFormulas;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProofTest {
  private static final String[] SHAPES = {
    "(A+B)",
    "(A-B)",
    "(A*B)",
    "(A/B)",
    "(A)^2",
    "(A)^3",
    "sin(3A)",
    "cos(A)",
    "exp(A)",
    "ln(A)",
    "sqrt(A)",
    "abs(A)",
    "min(A;B)",
    "max(A;B)",
    "sign(A)",
    "tan(A)",
    "atan2(A;B)",
    "hypot(A;B)",
    "cbrt(A)",
    "asin(A)",
    "(A)^(B)",
    "(A+B)",
    "(A*B)"
  };

  private static Problem posed(String f, double lower, double upper, String constraints) {
    Formula formula = Formula.parse(f);
    Problem problem =
        (formula.asksForMaximum() ? Problem.maximize(formula) : Problem.minimize(formula))
            .within(Bounds.cube(formula.variables().size(), lower, upper));
    for (String text : constraints == null ? new String[0] : constraints.split("&")) {
      problem = problem.subjectTo(Constraint.parse(text));
    }
    return problem;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x^4-4x^2+x*y+y^2 | -3 | 3 | | -4.515625 | 2",
        "x*y | -1 | 2 | | -2 | 2",
        "-x^2-y^2 | -1 | 1 | | -2 | 4",
        "abs(x-0.3)+abs(y+x) | -1 | 2 | | 0 | 1",
        "max(x;-x;y^2-1)+y | -2 | 2 | | -1 | 1",
        "sqrt(x)+(y-1)^2 | -4 | 4 | | 0 | 1",
        "sin(x)+sin(y) -> max | 0 | 8 | | 2 | 4",
        "(x^2+y^2-1)^2 | -2 | 2 | | 0 | 1",
        "(x-1)^2+1e15 | -1e30 | 1e30 | | 1e15 | 1",
        "(x-2)^2+(y-1)^2 | -3 | 3 | y>=x^2 & x+y<=2 | 1 | 1",
        "x+y+z | -2 | 2 | x^2+y^2+z^2<=3 | -3 | 1",
        "x*y*z -> max | 0 | 5 | x+y+z<=3 | 1 | 1",
        "x^2+y^2 | -3 | 3 | 1<=x*y<=2 | 2 | 2",
        "-x-2y | 0 | 1 | x+y<=1.5 | -2.5 | 1"
      })
  void provesWhatIsKnown(
      String f, double lower, double upper, String constraints, double optimum, int regions) {
    Proof proof = Proof.of(posed(f, lower, upper, constraints));
    assertThat(proof.proved()).as("%s", proof).isTrue();
    assertThat(proof.result().converged()).isTrue();
    assertThat(proof.result().violation()).isZero();
    assertThat(optimum).isBetween(proof.lowerBound(), proof.upperBound());
    assertThat(proof.result().value()).isCloseTo(optimum, within(Math.max(1e-6, 1e-12 * optimum)));
    assertThat(proof.regions()).hasSize(regions);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rastrigin", "levy", "griewank", "ackley"})
  void findsAShiftedMinimumAmongMany(String name) {
    TestFunction f = TestFunctions.named(name, 4).shifted(1);
    Formula formula = TestFunctionFormulas.of(f).orElseThrow();
    double[] anywhere = {0.3, -1.7, 2.2, 4.1};
    assertThat(formula.value(anywhere)).isCloseTo(f.value(anywhere), within(1e-10));
    Proof proof = Proof.of(Problem.minimize(formula).within(f.box()));
    assertThat(proof.lowerBound()).isBetween(-1e-6, 0.0);
    assertThat(proof.regions())
        .singleElement()
        .matches(region -> region.contains(f.minima().get(0).point().orElseThrow()));
  }

  @Test
  void saysWhatItCouldNotDo() {
    Proof cut =
        Proof.builder()
            .gap(1e-9)
            .limits(Limits.none().withIterations(2))
            .prove(posed("x^4-4x^2+x*y+y^2", -3, 3, null));
    assertThat(cut.result().status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(cut.lowerBound()).isLessThan(-4.515625);
    assertThat(cut.toString()).contains("leaves a gap");
    assertThat(Proof.of(posed("1/x", -1, 2, null)).proved()).isFalse();
    Proof empty = Proof.of(posed("x+y", 0, 1, "x^2+y^2>=3"));
    assertThat(empty.proved()).isFalse();
    assertThat(empty.result().reason()).contains("no point");
    assertThat(empty.lowerBound()).isInfinite();
    assertThat(empty.result().cause()).contains(Cause.INFEASIBLE);
    assertThat(Proof.of(posed("ln(x)", -2, -1, null)).result().cause()).contains(Cause.NOT_FINITE);
  }

  @Test
  void takesAMatrixButNoCodeOrEquality() {
    Problem problem = posed("x^2+y^2", -5, 5, null);
    Constraint plane =
        Constraint.linear(new double[][] {{1, 2}}, new double[] {5}, new double[] {9});
    assertThat(Proof.of(problem.subjectTo(plane)).lowerBound()).isBetween(5 - 1e-6, 5.0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Proof.of(posed("x", 0, 1, "x=0.5")))
        .withMessageContaining("equality");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Proof.of(problem.subjectTo(Constraint.atMost(x -> x[0], 1))))
        .withMessageContaining("code");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Proof.of(Problem.minimize(x -> 0).from(1)))
        .withMessageContaining("Formula");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Proof.of(Problem.minimize(problem.objective()).from(1, 1)))
        .withMessageContaining("bounds");
  }

  private static String random(Random random, int depth) {
    return depth == 0
        ? new String[] {"(x)", "(y)", "(x-0.7)", "(y+0.4)", "(2)"}[random.nextInt(5)]
        : SHAPES[random.nextInt(SHAPES.length)]
            .replace("A", random(random, depth - 1))
            .replace("B", random(random, depth - 1));
  }

  @Property(seed = "1", tries = 300)
  @Tag("sweep")
  void noSampledValueIsBelowTheBound(@ForAll long seed) {
    Random random = new Random(seed);
    Formula f = Formula.parse(random(random, 3), "x", "y");
    Formula c = Formula.parse(random.nextBoolean() ? random(random, 2) : "0", "x", "y");
    Bounds box = Bounds.cube(2, -random.nextInt(3), 1 + random.nextInt(3));
    int sign = random.nextBoolean() ? 1 : -1;
    Problem problem =
        (sign > 0 ? Problem.minimize(f) : Problem.maximize(f))
            .within(box)
            .subjectTo(Constraint.atMost(c, 0.5));
    Proof proof = Proof.builder().limits(Limits.none().withIterations(150)).prove(problem);
    double floor = sign > 0 ? proof.lowerBound() : -proof.upperBound();
    for (int k = 0; k < 300; k++) {
      double[] x = {
        box.interpolate(0, random.nextDouble()),
        box.interpolate(1, k % 9 == 0 ? 1 : random.nextDouble())
      };
      double value = sign * f.value(x);
      if (Double.isFinite(value) && c.value(x) < 0.5 && isDefined(f, x) && isDefined(c, x)) {
        assertThat(value + 1e-9 * (1 + Math.abs(value)))
            .as("%s with %s in %s: %s", f, c, box, proof)
            .isGreaterThanOrEqualTo(floor);
      }
    }
  }

  /**
   * Returns whether the real function has a value at x. Floating point may give one even at a pole,
   * as in exp(−1/0).
   */
  private static boolean isDefined(Formula f, double[] x) {
    return !new IntervalExtension(f)
        .over(Box.at(x), IntervalExtension.Order.VALUE)
        .value()
        .isEmpty();
  }
}
