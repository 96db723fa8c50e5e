package io.optim.quasinewton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.HessianProducts;
import io.optim.core.function.Objective;
import io.optim.core.function.Quadratic;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TruncatedNewtonTest {
  private static final Optimizer METHOD =
      Descent.builder().direction(Directions.newtonCg()).build();
  private static final Formula BOWL = Formula.parse("x^2/2 + 50y^2");

  static Stream<Objective> sourcesOfProducts() {
    DifferentiableObjective withGradient = BOWL::valueAndGradient;
    return Stream.of(
        BOWL,
        Quadratic.of(new double[][] {{1, 0}, {0, 100}}, new double[2], 0),
        withGradient,
        BOWL::value);
  }

  private static double[] firstDirection(Problem problem, String... notes) {
    Trace trace = new Trace();
    METHOD.solve(problem, trace);
    assertThat(trace.iterations().get(0).details().notes()).isEmpty();
    assertThat(trace.iterations().get(1).details().notes()).containsExactly(notes);
    return trace.iterations().get(1).details().vector("d").orElseThrow();
  }

  /**
   * With g = (1, 100), one step gives d = −(g'g / g'Hg) g, and leaves a hundredth of the residual.
   */
  @ParameterizedTest
  @MethodSource("sourcesOfProducts")
  void stopsOnceHalfTheResidualIsGone(Objective f) {
    double alpha = 10_001.0 / 1_000_001;
    assertThat(firstDirection(Problem.minimize(f).from(1, 1), "inner steps: 1"))
        .containsExactly(new double[] {-alpha, -100 * alpha}, within(1e-3));
  }

  /** With g = (100, 100), one step leaves 98% of the residual, and two give Newton's step, −x. */
  @ParameterizedTest
  @MethodSource("sourcesOfProducts")
  void takesNewtonsStepAfterNInnerOnes(Objective f) {
    Problem problem = Problem.minimize(f).from(100, 1);
    double[] d = firstDirection(problem, "inner steps: 2");
    double error = f instanceof DifferentiableObjective ? 1e-5 : 1e-2;
    assertThat(new double[] {d[0] / 100, d[1]})
        .containsExactly(new double[] {-1, -1}, within(error));
  }

  @Test
  void followsTheGradientWhereItSeesNoPositiveCurvature() {
    Problem problem = Problem.minimize(Formula.parse("cos(x)")).from(0.5);
    assertThat(firstDirection(problem, "no positive curvature"))
        .containsExactly(new double[] {Math.sin(0.5)}, within(1e-15));
  }

  @Test
  void negatesTheProductsOfAMaximisation() {
    Problem problem = Problem.maximize(Formula.parse("-x^2/2 - 50y^2")).from(100, 1);
    assertThat(firstDirection(problem, "inner steps: 2"))
        .containsExactly(new double[] {-100, -1}, within(1e-10));
  }

  @Test
  void usesAndSurvivesTheUsersProducts() {
    Chain chain = new Chain();
    Result result = METHOD.minimize(chain, new double[5000]);
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.point()).containsExactly(Vectors.filled(5000, 1), within(1e-6));
    assertThat(chain.products).isGreaterThan(result.iterations());
  }

  /**
   * The function Σ cosh(x_i − 1) + 5 Σ (x_i − x_{i−1})², with x_{−1} = 1. It overwrites the arrays
   * that it is given.
   */
  private static final class Chain implements HessianProducts {
    private long products;

    @Override
    public double valueAndGradient(double[] x, double[] gradient) {
      double sum = 0;
      for (int i = 0; i < x.length; i++) {
        double link = x[i] - (i == 0 ? 1 : x[i - 1]);
        sum += 2 * Math.pow(Math.sinh((x[i] - 1) / 2), 2) + 5 * link * link;
        gradient[i] += Math.sinh(x[i] - 1) + 10 * link;
        if (i > 0) {
          gradient[i - 1] -= 10 * link;
        }
      }
      return sum;
    }

    @Override
    public void hessianTimes(double[] x, double[] v, double[] product) {
      products++;
      for (int i = 0; i < x.length; i++) {
        double link = v[i] - (i == 0 ? 0 : v[i - 1]);
        product[i] += Math.cosh(x[i] - 1) * v[i] + 10 * link;
        if (i > 0) {
          product[i - 1] -= 10 * link;
        }
      }
      Arrays.fill(x, Double.NaN);
      Arrays.fill(v, Double.NaN);
    }
  }
}
