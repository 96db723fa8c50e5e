package io.optim.testfunctions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.optim.core.function.FiniteDifferences;
import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TestFunctionsTest {
  static Stream<TestFunction> all() {
    Stream<TestFunction> moved =
        Stream.of(
                "rastrigin",
                "ackley",
                "griewank",
                "schwefel",
                "levy",
                "styblinski-tang",
                "six-hump-camel")
            .map(TestFunctions::named)
            .flatMap(f -> Stream.of(f.shifted(1), f.shifted(2).rotated(3)));
    Stream<TestFunction> resized =
        IntStream.rangeClosed(20, 35)
            .boxed()
            .flatMap(
                k ->
                    Stream.of(
                        TestFunctions.named("mgh-" + k, 4), TestFunctions.named("mgh-" + k, 16)));
    return Stream.of(TestFunctions.names().stream().map(TestFunctions::named), moved, resized)
        .flatMap(s -> s);
  }

  @ParameterizedTest
  @MethodSource("all")
  void derivativesAgreeWithDifferences(TestFunction f) {
    Random random = new Random(7);
    double[] x =
        Arrays.stream(f.starts().get(0))
            .map(c -> c * (1 + 0.1 * random.nextDouble()) + 0.01 * random.nextDouble())
            .toArray();
    int n = x.length;
    double[] gradient = new double[n];
    double[][] hessian = new double[n][n];
    assertThat(f.valueAndGradient(x, gradient)).isEqualTo(f.value(x));
    f.hessian(x, hessian);
    assertClose(gradient, FiniteDifferences.centralGradient(f, x));
    for (int i = 0; i < n; i++) {
      int component = i;
      Objective partial =
          y -> {
            double[] g = new double[n];
            f.valueAndGradient(y, g);
            return g[component];
          };
      assertClose(hessian[i], FiniteDifferences.centralGradient(partial, x));
    }
    f.formula()
        .ifPresent(
            formula -> assertThat(formula.value(x)).isCloseTo(f.value(x), withinPercentage(1e-10)));
  }

  private static void assertClose(double[] exact, double[] differenced) {
    for (int i = 0; i < exact.length; i++) {
      assertThat(exact[i])
          .isCloseTo(
              differenced[i], within(1e-5 * Math.abs(exact[i]) + 1e-8 * Vectors.maxAbs(exact)));
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void minimaHaveTheirValues(TestFunction f) {
    assertThat(f.box().contains(f.starts().get(0))).isTrue();
    for (Minimum minimum : f.minima()) {
      minimum
          .point()
          .ifPresent(
              x ->
                  assertThat(f.value(x))
                      .isCloseTo(
                          minimum.value(), within(1e-10 + 1e-4 * Math.abs(minimum.value()))));
    }
    f.minima().stream()
        .limit(1)
        .flatMap(m -> m.point().stream())
        .forEach(x -> assertThat(f.box().contains(x)).isTrue());
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/mgh-published.csv", numLinesToSkip = 1)
  void publishedFiguresHold(int number, int n, double atStart, double minimum) {
    TestFunction f = TestFunctions.moreGarbowHillstrom().get(number - 1);
    assertThat(f.dimension()).isEqualTo(n);
    assertThat(f.value(f.problem().start().orElseThrow()))
        .isCloseTo(atStart, withinPercentage(1e-9));
    assertThat(f.minima().get(0).value()).isCloseTo(minimum, within(1e-12 * minimum));
  }

  @ParameterizedTest
  @CsvSource({
    "rastrigin, 0.5, 1, 21.25",
    "ackley, 1, 1, 3.6253849384403627",
    "griewank, 1, 1, 0.5897380911762422",
    "styblinski-tang, 1, 2, -24",
    "levy, 5, 5, 9.08073418273571",
    "schwefel, 0, 0, 837.9657745448676",
    "six-hump-camel, 1, 1, 3.2333333333333334",
    "rosenbrock-17, 0, 1, 1160"
  })
  void valuesWorkedByHand(String name, double x1, double x2, double value) {
    assertThat(TestFunctions.named(name, 2).value(new double[] {x1, x2}))
        .isCloseTo(value, within(1e-9));
  }

  @Test
  void quadraticsHaveTheChosenConditionAndRepeat() {
    double[][] a = new double[6][6];
    TestFunctions.conditionedQuadratic(6, 1e4, 5).hessian(new double[6], a);
    double[] eigenvalues = new EigenDecomposition(new Array2DRowRealMatrix(a)).getRealEigenvalues();
    assertThat(eigenvalues[0] / eigenvalues[5]).isCloseTo(1e4, within(1e-6));
    double value = TestFunctions.randomQuadratic(5, 3).value(new double[5]);
    assertThat(TestFunctions.randomQuadratic(5, 3).value(new double[5])).isEqualTo(value);
    assertThat(TestFunctions.randomQuadratic(5, 4).value(new double[5])).isNotEqualTo(value);
  }

  @Test
  void movedSchwefelHasNoDeeperMinimum() {
    TestFunction f = TestFunctions.named("schwefel", 1);
    for (double x = -3000; x < 3000; x += 0.5) {
      assertThat(f.value(new double[] {x})).isGreaterThan(-1e-9);
    }
  }

  @Test
  void namesAreForgivingAndMisuseIsNamed() {
    assertThat(TestFunctions.named("Styblinski–Tang")).hasToString("styblinski-tang");
    assertThat(TestFunctions.named("MGH 10").name()).isEqualTo("meyer");
    assertThat(TestFunctions.named("bowl").minima().get(0)).hasToString("0 at (5, 6)");
    assertThat(TestFunctions.rosenbrock(1, 1, -2, 2).formula().orElseThrow().value(new double[2]))
        .isEqualTo(-1);
    assertThat(TestFunctions.named("rosenbrock", 1000).formula()).isEmpty();
    assertThatThrownBy(() -> TestFunctions.named("rastrign")).hasMessageContaining("rastrigin");
    assertThatThrownBy(() -> TestFunctions.named("qqq"))
        .hasMessage("no test function is named 'qqq'");
    assertThatThrownBy(() -> TestFunctions.named("wood", 3)).hasMessageContaining("must be 4");
    assertThatThrownBy(() -> TestFunctions.named("mgh-21", 3))
        .hasMessageContaining("multiple of 2");
    assertThatThrownBy(() -> TestFunctions.assignment(26)).hasMessageContaining("26");
    assertThatThrownBy(() -> TestFunctions.conditionedQuadratic(2, 0.5, 1))
        .hasMessageContaining("0.5");
    assertThatThrownBy(() -> TestFunctions.named("watson", 5).shifted(1))
        .hasMessageContaining("no known minimiser");
  }
}
