package io.optim.quasinewton;

import static io.optim.quasinewton.DescentFixtures.assertMatrix;
import static io.optim.quasinewton.DescentFixtures.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.optim.core.Result;
import io.optim.quasinewton.internal.classical.SecantTerms;
import io.optim.quasinewton.internal.classical.UpdateFormula;
import io.optim.quasinewton.internal.classical.VariableMetric;
import io.optim.quasinewton.internal.kernel.DenseInverseHessian;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class UpdateFormulaTest {
  private static final double[][] H = {{2, 0.5}, {0.5, 1}};

  static Stream<Arguments> oneUpdate() {
    double[][] dfp = {{0.2795454545, 0.1613636364}, {0.1613636364, 1.5159090909}};
    double[][] bfgs = {{0.48, -0.44}, {-0.44, 3.32}};
    return Stream.of(
        arguments(Directions.dfp(), dfp),
        arguments(Directions.fletcher(), dfp),
        arguments(Directions.broydenFamily(0), dfp),
        arguments(Directions.bfgs(), bfgs),
        arguments(Directions.broydenFamily(1), bfgs),
        arguments(
            Directions.broydenFamily(0.5),
            new double[][] {{0.3797727273, -0.1393181818}, {-0.1393181818, 2.4179545455}}),
        arguments(
            Directions.broyden(),
            new double[][] {{0.2205882353, 0.3382352941}, {0.3382352941, 0.9852941176}}),
        arguments(
            Directions.broyden(2),
            new double[][] {{0.1538461538, 0.0384615385}, {0.0384615385, 0.8846153846}}),
        arguments(Directions.pearson2(), new double[][] {{0.9, -1.7}, {0.4, 0.8}}),
        arguments(
            Directions.pearson3(), new double[][] {{0.375, -0.125}, {0.3522727273, 0.9431818182}}));
  }

  @ParameterizedTest
  @MethodSource("oneUpdate")
  void matchesTheHandCalculation(Direction direction, double[][] expected) {
    assertMatrix(updated(direction, H, x(1, 2), x(3, 1)), expected, 1e-10);
  }

  @Test
  void fletcherSwitchesAndPearsonTransposes() {
    assertMatrix(
        updated(Directions.fletcher(), H, x(3, 2), x(0.5, 1)),
        new double[][] {{3.4693877551, 1.2653061224}, {1.2653061224, 1.3673469388}},
        1e-10);
    assertMatrix(
        updated(Directions.pearson3(), new double[][] {{2, 0.5}, {-0.25, 1}}, x(1, 2), x(3, 1)),
        new double[][] {{0.3987341772, -0.1962025316}, {0.2594936709, 1.2215189873}},
        1e-10);
  }

  @ParameterizedTest
  @MethodSource("io.optim.quasinewton.DescentFixtures#variableMetrics")
  void aVanishingDenominatorSkipsTheUpdate(Direction direction) {
    assertMatrix(updated(direction, H, x(1, 2), x(0, 0)), H, 0);
  }

  @Property(seed = "6")
  void everyUpdateMeetsTheSecantEquation(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int n) {
    double[][] h = hessian(TestFunctions.randomQuadratic(n, seed));
    double[] s = new Random(seed).doubles(n, -1, 1).toArray();
    double[] y =
        new Array2DRowRealMatrix(hessian(TestFunctions.randomQuadratic(n, seed + 1))).operate(s);
    DescentFixtures.variableMetrics()
        .forEach(
            direction ->
                assertThat(new Array2DRowRealMatrix(updated(direction, h, s, y)).operate(y))
                    .containsExactly(s, within(1e-8)));
    for (Direction direction :
        List.of(
            Directions.dfp(),
            Directions.bfgs(),
            Directions.fletcher(),
            Directions.broydenFamily(0.3))) {
      RealMatrix next = new Array2DRowRealMatrix(updated(direction, h, s, y));
      assertThat(next).isEqualTo(next.transpose());
      assertThat(Arrays.stream(new EigenDecomposition(next).getRealEigenvalues()))
          .allMatch(lambda -> lambda > 0);
      assertMatrix(updated(direction, h, s, Arrays.stream(y).map(entry -> -entry).toArray()), h, 0);
    }
  }

  @Property(seed = "7", tries = 200)
  void exactSearchesEndAQuadraticInNStepsWithItsInverse(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int n) {
    TestFunction f = TestFunctions.conditionedQuadratic(n, 20, seed);
    double[][] inverse = MatrixUtils.inverse(new Array2DRowRealMatrix(hessian(f))).getData();
    // From H0 < A⁻¹, Broyden's matrices stay positive definite, so it meets no uphill direction.
    double[][] small = MatrixUtils.createRealIdentityMatrix(n).scalarMultiply(0.04).getData();
    Stream.concat(
            DescentFixtures.variableMetrics()
                .map(d -> DescentFixtures.exact(d, Stop.iterations(n)).initialMatrix(small)),
            DescentFixtures.conjugateGradients()
                .map(d -> DescentFixtures.exact(d, Stop.iterations(n))))
        .forEach(
            builder -> {
              Result result = builder.build().solve(f.problem());
              assertThat(result.point())
                  .containsExactly(f.minima().get(0).point().orElseThrow(), within(1e-10));
              result.inverseHessian().ifPresent(h -> assertMatrix(h, inverse, 1e-6));
            });
  }

  static double[][] hessian(TestFunction quadratic) {
    double[][] a = new double[quadratic.dimension()][quadratic.dimension()];
    quadratic.hessian(new double[a.length], a);
    return a;
  }

  private static double[][] updated(Direction direction, double[][] h, double[] s, double[] y) {
    UpdateFormula formula = ((VariableMetric) direction).formula();
    DenseInverseHessian matrix = new DenseInverseHessian(s.length, formula.symmetric());
    matrix.set(h);
    RealMatrix plain = new Array2DRowRealMatrix(h);
    formula.addTo(
        matrix.correction(), SecantTerms.of(s, y, plain.operate(y), plain.preMultiply(y)));
    return matrix.toArray();
  }
}
