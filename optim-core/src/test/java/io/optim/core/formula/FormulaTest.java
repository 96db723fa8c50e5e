package io.optim.core.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Problem;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageRenderer;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          -12^2 # -144
          4^3^2 # 262144
          ( -1)^2 # 1
          2^-1 # 0.5
          2**3 # 8
          1e-3 + .5 + 5. + 1E+1 + 1e−1 # 15.601
          2x1 # 4
          3(x1+1) # 9
          x1x2 # 6
          (x1)(x2)2 # 12
          -x1^2 # -4
          --x1 + +x2 # 5
          X1 + x_1 + x_{1} + x₁ + х1 # 10
          x₁² − 2·x₂ × 1 # -2
          x1⁻¹ # 0.5
          {x1 + [x2]}\u00a0/ 5 # 1
          f(x1, x2) = 0,5x1 # 1
          y = x2 # 3
          max(1,5) + min(x1, x2, 1) + max((0,5); 0) # 6.5
          exp(0,5x1) / e # 1
          log(e) + ln e + log10(100) + lg 10 # 5
          tg(pi/4) + 4arctg(1)/π # 2
          sin^2(x1) + cos²x1 # 1
          sin2x1 - 2 sin x1 cos x1 # 0
          x1sin(PI/2) # 2
          |x1 - x2| + 2|1 - |x1|| # 3
          √4 + sqrt(x1x1) # 4
          atan2(0, -1) / pi # 1
          1/2x1 # 1
          2e - 2*e # 0
          """)
  void readsWhatPeopleType(String text, double expected) {
    assertThat(Formula.parse(text, "x1", "x2").value(new double[] {2, 3}))
        .isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          x10 + x2 + x1 # x1 x2 x10
          x^2 + 2xy + у # x y
          2a # a
          ab + a + b # a b
          rate*t + max_rate + θ1 # max_rate rate t θ1
          xy1 + X_{1} + Z # x x1 y1 z
          2pix # x
          """)
  void findsVariablesInNaturalOrder(String text, String names) {
    assertThat(String.join(" ", Formula.parse(text).variables())).isEqualTo(names);
  }

  @Test
  void givenNamesSetTheOrderAndBeatConstants() {
    assertThat(Formula.parse("2a").value(new double[] {4})).isEqualTo(8);
    assertThat(
            Formula.parse("k1a - e + ax_1", "e", "k1a", "a", "X1").value(new double[] {1, 5, 2, 3}))
        .isEqualTo(10);
    assertThatThrownBy(() -> Formula.parse("x + w", "x"))
        .hasMessageContaining("unknown variable 'w'");
    assertThatThrownBy(() -> Formula.parse("x", "x", "x")).hasMessageContaining("distinct");
    assertThatThrownBy(() -> Formula.parse("x", "2x")).hasMessageContaining("'2x'");
    assertThatThrownBy(() -> Problem.minimize(Formula.parse("a + b")).from(1))
        .hasMessage("the formula in a, b has 2 variables, but the point has 1 coordinate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          -3E0.5 # 4 # expected an operator
          x + # 3 # the end of the formula
          (x + 1 # 0 # never closed
          x + 1) # 5 # closes no bracket
          (x] # 2 # expected ')'
          x $ y # 2 # unexpected character
          sine(x) # 0 # unknown function
          foo (x) # 0 # unknown function
          sin2(x) # 0 # unknown function
          sin(x, y) # 0 # takes 1 argument
          max(x) # 0 # at least 2
          atan2 x # 6 # expected '('
          sin^-1(x) # 4 # after the argument
          ln x (x + 1) # 5 # in brackets
          x_ # 1 # an index
          x_{1 # 1 # an index
          x⁻ # 1 # raised
          1e999 # 0 # too large
          2 3 # 2 # expected an operator
          """)
  void errorsShowTheirPlace(String text, int position, String cause) {
    FormulaException error =
        catchThrowableOfType(FormulaException.class, () -> Formula.parse(text));
    assertThat(error.position()).isEqualTo(position);
    assertThat(error)
        .hasMessageContaining(cause)
        .hasMessageEndingWith("\n  " + text + "\n  " + " ".repeat(position) + "^");
  }

  @ParameterizedTest
  @CsvSource({
    "x^2, 0, 0, 2",
    "x^2, -3, -6, 2",
    "x^3, -2, 12, -12",
    "x^1, 0, 1, 0",
    "x^0, 0, 0, 0",
    "x^(1+1), -3, -6, 2",
    "x^-1, -1, -1, -2",
    "abs(x), 0, 0, 0"
  })
  void powersHaveDerivativesAtZeroAndBelow(String text, double x, double slope, double curvature) {
    double[] gradient = {7};
    double[][] hessian = {{7}};
    Formula.parse(text).valueAndGradient(new double[] {x}, gradient);
    Formula.parse(text).hessian(new double[] {x}, hessian);
    assertThat(gradient).containsExactly(slope);
    assertThat(hessian[0]).containsExactly(curvature);
  }

  @Test
  void longSumsWorkAndExcessIsRefused() {
    Formula sum =
        Formula.parse(
            IntStream.rangeClosed(1, 100_000)
                .mapToObj(i -> "x" + i + "^2")
                .collect(Collectors.joining("+")));
    double[] gradient = new double[100_000];
    assertThat(sum.valueAndGradient(Vectors.filled(100_000, 3), gradient)).isEqualTo(900_000);
    assertThat(gradient).containsOnly(6);
    assertThat(sum.toString()).endsWith("x100000^2");
    assertThatThrownBy(() -> sum.value(new double[2])).hasMessageContaining("x20, ...");
    assertThat(Formula.parse("abs(".repeat(500) + "x" + ")".repeat(500)).value(new double[] {-2}))
        .isEqualTo(2);
    for (String deep :
        List.of(
            "(".repeat(501) + "x" + ")".repeat(501),
            "x^".repeat(100_000) + "x",
            "sin ".repeat(100_000) + "x")) {
      assertThatThrownBy(() -> Formula.parse(deep)).hasMessageContaining("500 levels");
    }
    assertThatThrownBy(() -> Formula.parse("1+".repeat(5_000_000) + "1"))
        .hasMessageContaining("10 million");
  }

  @Test
  void errorsAndWarningsKeepTheirKeys() {
    MessageRenderer russian = MessageRenderer.of("ru");
    FormulaException error =
        catchThrowableOfType(FormulaException.class, () -> Formula.parse("(x + 1"));
    assertThat(Message.of(error)).hasToString(error.getMessage());
    assertThat(russian.render(error))
        .isEqualTo("ошибка в позиции 1: скобка '(' не закрыта\n  (x + 1\n  ^");
    assertThat(russian.render(new FormulaException("x", 0, "no")))
        .startsWith("ошибка в позиции 1: no");
    assertThat(russian.render(Formula.parse("x2 + x").warnings()))
        .isEqualTo("x2 прочитано как переменная; для степени пишите x^2");
  }

  /** At (1, 2) the Hessian of x²y³ is ((16, 24), (24, 12)). */
  @Test
  void multipliesByItsHessian() {
    double[] product = new double[2];
    Formula.parse("x^2*y^3").hessianTimes(new double[] {1, 2}, new double[] {3, -1}, product);
    assertThat(product).containsExactly(24, 60);
  }
}
