package io.optim.core.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativesTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-7, 1e-3, 1, 1e4, 1e12})
  void stepsSuitAnyMagnitude(double size) {
    Objective f = x -> Math.exp(x[0] / size) * x[1];
    assertThat(FiniteDifferences.forwardGradient(f, size, 2)[0] * size)
        .isCloseTo(2 * Math.E, within(1e-6));
    assertThat(FiniteDifferences.centralGradient(f, size, 2)[0] * size)
        .isCloseTo(2 * Math.E, within(1e-7));
    double[][] hessian = FiniteDifferences.hessian(f, size, 2);
    assertThat(hessian[0][0] * size * size).isCloseTo(2 * Math.E, within(1e-3));
    assertThat(hessian[0][1] * size).isCloseTo(Math.E, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-15, 1e-9})
  void aCoordinateNearZeroIsNotMistakenForASmallScale(double x) {
    Objective f = p -> Math.exp(p[0]);
    assertThat(FiniteDifferences.forwardGradient(f, x)[0]).isCloseTo(1, within(1e-6));
    assertThat(FiniteDifferences.centralGradient(f, x)[0]).isCloseTo(1, within(1e-7));
    assertThat(FiniteDifferences.hessian(f, x)[0][0]).isCloseTo(1, within(1e-2));
  }

  @Test
  void offsetsInValueAndPlaceAreSurvived() {
    assertThat(FiniteDifferences.forwardGradient(x -> 1e9 + Math.sin(x[0]), 1)[0])
        .isCloseTo(Math.cos(1), within(1e-3));
    assertThat(FiniteDifferences.centralGradient(x -> Math.cosh(x[0] - 1e9), 1e9 + 1)[0])
        .isCloseTo(Math.sinh(1), within(1e-4));
    assertThat(FiniteDifferences.centralGradient(x -> x[0] > 1 ? Double.NaN : x[0] * x[0], 1)[0])
        .isCloseTo(2, within(1e-5));
  }

  @Test
  void aQuadraticHasItsClosedForms() {
    Quadratic f = Quadratic.of(new double[][] {{2, 1}, {1, 4}}, new double[] {1, -1}, 3);
    double[] gradient = new double[2];
    double[][] hessian = new double[2][2];
    assertThat(f.valueAndGradient(new double[] {1, 2}, gradient)).isEqualTo(13);
    f.hessian(new double[2], hessian);
    assertThat(gradient).containsExactly(5, 8);
    assertThat(hessian).isDeepEqualTo(new double[][] {{2, 1}, {1, 4}});
    assertThat(FiniteDifferences.hessian(f, 0, 2)[0]).containsExactly(hessian[0], within(1e-5));
    assertThatThrownBy(() -> Quadratic.of(new double[][] {{2, 1}, {0, 4}}, new double[2], 0))
        .hasMessageContaining("symmetric");
    assertThatThrownBy(() -> Quadratic.of(new double[][] {{2, 1}}, new double[2], 0))
        .hasMessageContaining("square");
    assertThatThrownBy(() -> Quadratic.of(hessian, new double[3], 0))
        .hasMessageContaining("length of b");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, 1.01, Double.NaN})
  void theCheckerNamesAWrongComponent(double factor) {
    GradientCheck check = GradientCheck.of(withSecondComponentTimes(factor), 1, 2, 3);
    assertThat(check.wrongComponent()).hasValue(1);
    assertThat(check.toString()).contains("gradient[1]", "give 12");
  }

  @Test
  void theCheckerPassesARightGradient() {
    assertThat(GradientCheck.of(withSecondComponentTimes(1), 1, 2, 3).passed()).isTrue();
    assertThat(GradientCheck.of(withSecondComponentTimes(1), 0, 0, 0).toString())
        .contains("agrees");
  }

  private static DifferentiableObjective withSecondComponentTimes(double factor) {
    return (x, g) -> {
      g[0] = Math.cos(x[0]);
      g[1] = factor * 3 * x[1] * x[1];
      return Math.sin(x[0]) + x[1] * x[1] * x[1];
    };
  }
}
