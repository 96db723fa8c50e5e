package io.optim.core.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.optim.core.Bounds;
import io.optim.core.stationary.StationaryPoints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the built-in functions. The expected values are those of NumPy and SciPy 1.10. */
class FunctionsTest {
  private static final double PERCENT = 1e-10;

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          cot, 0.7, 1.1872418321266796
          sec, 0.7, 1.3074592597335937
          csc, 0.7, 1.552270326957104
          coth, 0.7, 1.6546216358026298
          cbrt, -5, -1.709975946676697
          sign, -5, -1.0
          log2, 5, 2.321928094887362
          log1p, 1e-12, 9.999999999995e-13
          expm1, 1e-12, 1.0000000000005e-12
          asinh, -1e-12, -1e-12
          asinh, 0.7, 0.6526665660823557
          asinh, 1e+200, 461.2101657793691
          acosh, 1.000001, 0.00141421344446382
          acosh, 1e+200, 461.2101657793691
          atanh, 1e-12, 1e-12
          atanh, -0.7, -0.8673005276940531
          erf, 1e-200, 1.1283791670955125e-200
          erf, 0.7, 0.6778011938374183
          erfc, -0.7, 1.6778011938374182
          erfc, 6, 2.1519736712498913e-17
          gamma, 0.5, 1.7724538509055159
          gamma, -2.5, -0.9453087204829419
          gamma, 170.5, 5.562092414559999e+305
          gamma, -150.5, -4.478447658150641e-264
          lgamma, 30.2, 71.93460296839497
          lgamma, -2.5, -0.05624371649767401
          """)
  void valuesKeepTheirDigitsOverTheWholeRange(String name, double x, double expected) {
    assertThat(Formula.parse(name + "(x)").value(new double[] {x}))
        .isCloseTo(expected, withinPercentage(PERCENT));
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          0.3, -3.502524222200133, 12.245364546107734
          25.0, 3.198742512851974, 0.04081066325722558
          -2.3, 3.3173231575618236, 14.725912160961292
          -100000.25, 14.654525618536065, 19.739198802253714
          """)
  void theDerivativesOfLgammaArePolygammas(double x, double digamma, double trigamma) {
    double[] gradient = new double[1];
    double[][] hessian = new double[1][1];
    Formula.parse("lgamma x").valueAndGradient(new double[] {x}, gradient);
    Formula.parse("lgamma x").hessian(new double[] {x}, hessian);
    assertThat(gradient[0]).isCloseTo(digamma, withinPercentage(PERCENT));
    assertThat(hessian[0][0]).isCloseTo(trigamma, withinPercentage(PERCENT));
  }

  @Test
  void whatIsExactInPrintIsExact() {
    assertThat(
            Formula.parse("log2(2^29) + hypot(3e200, 4e200)/1e200 + cbrt(-8)").value(new double[0]))
        .isCloseTo(32, withinPercentage(1e-14));
  }

  @Test
  void nothingIsProvedWithoutARigorousEnclosure() {
    StationaryPoints gamma = StationaryPoints.find(Formula.parse("gamma(x)"), Bounds.cube(1, 1, 2));
    assertThat(gamma.complete()).isFalse();
    assertThat(gamma.points())
        .singleElement()
        .satisfies(
            point ->
                assertThat(point.point()[0]).isCloseTo(1.4616321449683623, withinPercentage(1e-6)));
    // erf′(x) = 1 where x² = ln(2/√π).
    StationaryPoints erf = StationaryPoints.find(Formula.parse("erf(x) - x"), Bounds.cube(1, 0, 2));
    assertThat(erf.complete()).isTrue();
    assertThat(erf.points().get(0).point()[0])
        .isCloseTo(Math.sqrt(Math.log(2 / Math.sqrt(Math.PI))), withinPercentage(PERCENT));
  }
}
