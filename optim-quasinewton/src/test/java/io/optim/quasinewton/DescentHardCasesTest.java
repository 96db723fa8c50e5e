package io.optim.quasinewton;

import static io.optim.quasinewton.DescentFixtures.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import io.optim.linesearch.LineSearches;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests inputs that break other optimisers. Each input stands for a kind of fault. */
class DescentHardCasesTest {
  private static final String METHODS = "io.optim.quasinewton.DescentFixtures#methods";
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final TestFunction ROS = TestFunctions.named("rosenbrock");
  private static final Optimizer STANDARD = Descent.standard();

  /**
   * Returns the function in three forms: with its Hessian, with its gradient only, and with values
   * only.
   */
  private static List<Objective> forms(DifferentiableObjective f) {
    return List.of(f, (DifferentiableObjective) f::valueAndGradient, (Objective) f::value);
  }

  static Stream<Optimizer> bounded() {
    return Stream.of(
        STANDARD,
        Descent.builder().direction(Directions.bfgs()).build(),
        Descent.builder().direction(Directions.lbfgs(10)).build(),
        Descent.builder()
            .direction(Directions.dfp())
            .lineSearch(LineSearches.goldenSection())
            .build(),
        Descent.builder().direction(Directions.bfgs()).lineSearch(LineSearches.analytic()).build());
  }

  private static void assertAt(Result result, double tolerance, double... point) {
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.point()).containsExactly(point, within(tolerance));
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void nothingFiniteEndsAtOnceAndSaysWhat(Optimizer method) {
    DifferentiableObjective badGradient =
        (x, g) -> {
          g[0] = Double.NaN;
          return x[0] * x[0];
        };
    Map.<DifferentiableObjective, String>of(
            (x, g) -> INF, "value", (x, g) -> Double.NaN, "value", badGradient, "gradient")
        .forEach(
            (f, what) -> {
              Result result = method.minimize(f, 1);
              assertThat(result.status()).isEqualTo(Status.NOT_FINITE);
              assertThat(result.reason()).contains(what);
              assertThat(result.evaluations()).isEqualTo(1);
            });
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void backsOffFromNanOutsideTheDomain(Optimizer method) {
    for (Objective f : forms(Formula.parse("x − 0.1 ln x"))) {
      Result result = method.minimize(f, 0.5);
      assertAt(result, 1e-7, 0.1);
      assertThat(result.value()).isCloseTo(0.3302585093, within(1e-10));
    }
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void anUnboundedFunctionIsNoticed(Optimizer method) {
    for (Objective f : forms(Formula.parse("-exp(x)"))) {
      assertThat(method.minimize(f, 2).status()).isEqualTo(Status.UNBOUNDED);
    }
    assertThat(method.minimize(Formula.parse("x"), 0).converged()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"-exp(x), 2", "x, 0", "-x^2, 1", "-ln(x), 1"})
  void theStandardMethodNoticesItWithin200Calls(String formula, double start) {
    for (Objective f : forms(Formula.parse(formula))) {
      Result result = STANDARD.minimize(f, start);
      assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
      assertThat(result.evaluations()).isLessThanOrEqualTo(200);
      assertThat(result.value()).isFinite();
    }
  }

  @ParameterizedTest
  @MethodSource("bounded")
  void boundsAreHonoured(Optimizer method) {
    for (Objective f : forms(Formula.parse("x − 0.1 ln x"))) {
      assertAt(method.solve(Problem.minimize(f).from(0.5).within(Bounds.cube(1, 0, 2))), 1e-7, 0.1);
    }
    for (Objective f : forms(ROS)) {
      assertAt(
          method.solve(
              Problem.minimize(f).from(-1.2, 1).within(Bounds.of(x(-INF, -INF), x(0.5, INF)))),
          1e-7,
          0.5,
          0.25);
    }
    Objective oneSided =
        x -> {
          assertThat(x[0]).isNotNegative();
          return x[0] * x[0] + x[1] * x[1];
        };
    assertAt(
        method.solve(
            Problem.minimize(oneSided).from(1, 2).within(Bounds.of(x(0, -INF), x(INF, INF)))),
        1e-7,
        0,
        0);
    for (Objective f : forms(TestFunctions.named("rosenbrock", 3))) {
      Result fixed =
          method.solve(
              Problem.minimize(f).from(2, 2, 2).within(Bounds.of(x(0, 0, 2), x(10, 10, 2))));
      assertAt(fixed, 1e-7, 1.1886141363, 1.4135969854, 2);
      assertThat(fixed.value()).isCloseTo(0.2070047115, within(1e-10));
      assertAt(method.solve(Problem.minimize(f).within(Bounds.cube(3, 2, 2))), 0, 2, 2, 2);
    }
    for (Objective f : forms(Formula.parse("x - 2y"))) {
      assertAt(method.solve(Problem.minimize(f).within(Bounds.cube(2, -0.1, 0.7))), 0, -0.1, 0.7);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1e-8, 0, 1e-6",
    "1e12, 0, 1e-6",
    "1e-100, 0, 1e-6",
    "1e100, 0, 1e-6",
    "1, 1e9, 1e-6",
    "1, -1e6, 1e-6"
  })
  void scaleAndOffsetDoNotMatter(double scale, double offset, double tolerance) {
    List<Objective> forms = forms(TestFunctions.rosenbrock(100 * scale, scale, offset, 2));
    for (Optimizer method :
        List.of(
            STANDARD,
            Descent.builder().direction(Directions.lbfgs(10)).build(),
            Descent.builder().direction(Directions.polakRibiere()).build())) {
      assertAt(method.minimize(forms.get(0), -1.2, 1), tolerance, 1, 1);
      assertAt(method.minimize(forms.get(1), -1.2, 1), tolerance, 1, 1);
      assertAt(method.minimize(forms.get(2), -1.2, 1), offset == 0 ? tolerance : 1e-2, 1, 1);
    }
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void noMethodClaimsSuccessAtTheWrongScale(Optimizer method) {
    for (TestFunction f :
        List.of(
            TestFunctions.rosenbrock(1e-6, 1e-8, 0, 2),
            TestFunctions.rosenbrock(1e14, 1e12, 0, 2),
            TestFunctions.rosenbrock(100, 1, 1e9, 2))) {
      Result result = method.solve(f.problem());
      assertThat(!result.converged() || Math.abs(result.point()[0] - 1) < 1e-2)
          .as("%s", result)
          .isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void maximaAndSaddlesAreLeft(Optimizer method) {
    for (Objective f : forms(Formula.parse("cos x + cos y"))) {
      assertThat(method.minimize(f, 0, 0).value()).isCloseTo(-2, within(1e-12));
    }
    for (Objective f : forms(Formula.parse("x² + (y² − 1)²"))) {
      assertThat(method.minimize(f, 1, 0).value()).isCloseTo(0, within(1e-12));
    }
    assertThat(method.minimize(Formula.parse("x^6 - x^4"), 0).value())
        .isCloseTo(-4.0 / 27, within(1e-12));
  }

  @Test
  void aGradientRuleDoesNotBlessAMaximum() {
    Optimizer textbook = Descent.builder().stopWhen(Stop.gradientNorm(1e-6)).build();
    assertThat(textbook.minimize(Formula.parse("cos x + cos y"), 0, 0).reason()).contains("saddle");
    assertThat(textbook.minimize((x, g) -> x[0] * x[0], 1).reason()).contains("gradient[0]");
    assertAt(textbook.minimize(Formula.parse("x^2"), 0), 0, 0);
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void aStartAtTheMinimumTakesNoStep(Optimizer method) {
    for (Objective f : forms(Formula.parse("x^2"))) {
      Result result = method.minimize(f, 0);
      assertAt(result, 0, 0);
      assertThat(result.iterations()).isZero();
    }
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void aWrongGradientIsNamed(Optimizer method) {
    Formula f = Formula.parse("(a - 10)^2 + b^2 + c^2 + (d - 5)^2");
    for (double[] factors : List.of(x(-1, -1, -1, -1), x(0, 0, 0, 0), x(1, 1, 1, 0))) {
      Result result =
          method.minimize(
              (x, g) -> {
                double value = f.valueAndGradient(x, g);
                Arrays.setAll(g, i -> g[i] * factors[i]);
                return value;
              },
              1,
              0,
              1,
              0);
      assertThat(result.converged()).isFalse();
      assertThat(result.reason()).contains(factors[0] == 1 ? "gradient[3]" : "gradient[0]");
    }
  }

  @ParameterizedTest
  @MethodSource(METHODS)
  void neverEndsWorseThanTheStart(Optimizer method) {
    Result result = method.minimize(x -> x[0] == 17 ? -10 : -7, 17);
    assertThat(result.point()).containsExactly(17);
    assertThat(result.value()).isEqualTo(-10);
  }

  @ParameterizedTest
  @CsvSource({
    "1 - cos(x) + (y - 1)^2, 0, 1",
    "x^2 - 2x + 1 + y^4, 1, 0",
    "cosh(x - 1e6) + y^2, 1e6, 0",
    "(1e7x - 1)^2 + (y/1e4 - 1)^2, 1e-7, 1e4"
  })
  void cancellationAndUnitsDoNotHideAMinimum(String formula, double a, double b) {
    for (Objective f : forms(Formula.parse(formula))) {
      Result result = STANDARD.minimize(f, a + 0.7, b + 0.5);
      assertAt(result, 1e-3, a, b);
      assertThat(result.value()).isCloseTo(f.value(x(a, b)), within(1e-12));
    }
  }

  @Test
  void kinksPlateausAndEdgesAreReportedAsSuch() {
    for (Objective f : forms(Formula.parse("10|x - y| + (x + y - 2)^2"))) {
      Result result = STANDARD.minimize(f, 5, -1);
      assertThat(result.cause().map(Cause.KINK::equals).orElse(result.value() < 1e-6))
          .as("%s", result)
          .isTrue();
    }
    assertThat(STANDARD.minimize(x -> 4, 1, 2).reason()).contains("level");
    assertThat(
            STANDARD
                .minimize(
                    (x, g) -> {
                      g[0] = 1;
                      return x[0] < 1 ? Double.NaN : x[0];
                    },
                    3)
                .reason())
        .contains("not finite");
    assertThat(STANDARD.minimize(Formula.parse("max(0, x)^2 + (y - 1)^2"), 3, 3).converged())
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 300, 20_000})
  void largeProblemsAreExaminedToo(int n) {
    DifferentiableObjective wells =
        (x, g) -> {
          Arrays.setAll(g, i -> 4 * x[i] * (x[i] * x[i] - 1));
          return Arrays.stream(x).map(c -> (c * c - 1) * (c * c - 1)).sum();
        };
    Result fromTheTop = STANDARD.minimize(wells, new double[n]);
    assertThat(fromTheTop.converged()).isTrue();
    assertThat(fromTheTop.value()).isLessThan(1e-12);
    assertThat(STANDARD.minimize((x, g) -> wells.value(x), Vectors.filled(n, 2)).reason())
        .contains("gradient[");
    assertAt(
        STANDARD.solve(TestFunctions.named("extended-rosenbrock", n).problem()),
        1e-6,
        Vectors.filled(n, 1));
  }
}
