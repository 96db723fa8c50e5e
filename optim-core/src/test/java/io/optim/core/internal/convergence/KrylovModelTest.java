package io.optim.core.internal.convergence;

import static io.optim.core.internal.convergence.ConvergenceFixtures.candidate;
import static io.optim.core.internal.convergence.ConvergenceFixtures.minimize;
import static io.optim.core.internal.convergence.ConvergenceFixtures.pointAt;
import static io.optim.core.internal.convergence.ConvergenceFixtures.quadratic;
import static io.optim.core.internal.convergence.ConvergenceFixtures.withEvaluator;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Problem;
import io.optim.core.internal.CancellationToken;
import io.optim.core.internal.convergence.ConvergenceFixtures.Derivatives;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class KrylovModelTest {
  /** CG ends after as many steps as B has distinct eigenvalues, and the Newton step is −x. */
  @ParameterizedTest
  @ValueSource(ints = {12, 300})
  void solvesForTheNewtonStepOfAQuadratic(int n) {
    double[][] b = diagonal(n, i -> i % 2 == 0 ? 1 : 10);
    double[] x = Vectors.filled(n, 1);
    withEvaluator(
        Problem.minimize(quadratic(b)).from(x),
        f -> {
          KrylovModel model = model(candidate(f, x), b, new StepHistory(f, 0), 30, new int[1]);
          assertThat(model.newton().v()).containsExactly(Vectors.filled(n, -1), within(1e-9));
          assertThat(model.newton().predictedReduction()).isCloseTo(11.0 * n / 4, within(1e-6));
          assertThat(model.isComplete()).isTrue();
          assertThat(model.uncertainDirections()).isEmpty();
        });
  }

  @ParameterizedTest
  @CsvSource({"12, -0.5", "12, 0", "300, -0.5", "300, 0"})
  void findsAnEigenvalueThatIsNotPositive(int n, double eigenvalue) {
    double[][] b = diagonal(n, i -> i == 7 ? eigenvalue : 1 + i % 3);
    withEvaluator(
        Problem.minimize(quadratic(b)).from(new double[n]),
        f -> {
          KrylovModel model =
              model(candidate(f, new double[n]), b, new StepHistory(f, 0), 30, new int[1]);
          assertThat(model.isComplete()).isFalse();
          assertThat(model.uncertainDirections()).hasSize(1);
          double[] v = model.uncertainDirections().get(0).v();
          assertThat(Vectors.dot(v, Vectors.times(b, v)) / Vectors.dot(v, v)).isLessThan(1e-9);
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-320, 1e308, Double.POSITIVE_INFINITY, Double.NaN})
  void aPreconditionerOutOfRangeLeavesTheDecisionToValues(double h) {
    int n = 12;
    InverseHessianApproximation preconditioner =
        new InverseHessianApproximation() {
          @Override
          public void multiplyNegated(double[] v, double[] out) {
            Vectors.scale(-h, v, out);
          }

          @Override
          public double diagonal(int i) {
            return h;
          }
        };
    double[] x = Vectors.filled(n, 1);
    withEvaluator(
        Problem.minimize(quadratic(diagonal(n, i -> 0))).from(x),
        f -> {
          HessianOperator zero =
              (v, expected, out) -> {
                assertThat(Vectors.isFinite(v)).isTrue();
                Arrays.fill(out, 0);
              };
          KrylovModel model =
              new KrylovModel(
                  candidate(f, x), zero, Optional.of(preconditioner), new StepHistory(f, 0), 30);
          assertThat(Vectors.isFinite(model.newton().v())).isTrue();
          assertThat(model.uncertainDirections())
              .singleElement()
              .matches(direction -> Vectors.isFinite(direction.v()));
        });
  }

  @Test
  void aStopIsNoticedBetweenProductsWithAGivenHessian() {
    CancellationToken stopped =
        new CancellationToken() {
          @Override
          public void checkpoint() {
            throw new CancellationException();
          }

          @Override
          public boolean isFirstCall() {
            return false;
          }
        };
    withEvaluator(
        minimize("x^2 - y^2", Derivatives.HESSIAN).from(0, 0),
        f -> {
          FactoredHessian hessian = new FactoredHessian(candidate(f, 0, 0));
          assertThatThrownBy(
                  () ->
                      stopped.runAsCurrent(
                          () -> hessian.multiply(new double[] {1, 1}, 1, new double[2])))
              .isInstanceOf(CancellationException.class);
        });
  }

  @Test
  void keepsToItsBudget() {
    int n = 300;
    double[][] b = diagonal(n, i -> 1 + i);
    withEvaluator(
        Problem.minimize(quadratic(b)).from(new double[n]),
        f -> {
          int[] products = {0};
          KrylovModel model =
              model(candidate(f, Vectors.filled(n, 1)), b, new StepHistory(f, 0), 6, products);
          assertThat(model.isComplete()).isFalse();
          assertThat(products[0]).isEqualTo(6);
        });
  }

  /** Two independent steps determine a 2 × 2 Hessian. */
  @Test
  void needsNoProductIfTheLastStepsSpanTheSpace() {
    double[][] b = {{4, 2}, {2, 9}};
    withEvaluator(
        Problem.minimize(quadratic(b)).from(1, 1),
        f -> {
          StepHistory history = new StepHistory(f, 8.5);
          history.record(pointAt(f, 1.001, 1.001), pointAt(f, 1, 1.001), true);
          history.record(pointAt(f, 1, 1.001), pointAt(f, 1, 1), true);
          int[] products = {0};
          KrylovModel model = model(candidate(f, 1, 1), b, history, 30, products);
          assertThat(model.newton().v()).containsExactly(new double[] {-1, -1}, within(1e-9));
          assertThat(model.isComplete()).isTrue();
          assertThat(products[0]).isZero();
        });
  }

  /** B = [4 2; 2 9] takes (1, −2) to (0, −16). */
  @ParameterizedTest
  @EnumSource
  void differencesOfGradientsMultiplyByTheHessian(Derivatives given) {
    withEvaluator(
        minimize("2x^2+2x*y+4.5y^2", given).from(1, 1),
        f -> {
          double[] product = new double[2];
          new GradientDifferenceOperator(candidate(f, 1, 1))
              .multiply(new double[] {1, -2}, Double.NaN, product);
          assertThat(product).containsExactly(new double[] {0, -16}, within(1e-4));
        });
  }

  @Test
  void theFactoredHessianMultipliesAndSolves() {
    withEvaluator(
        minimize("2x^2+2x*y+4.5y^2", Derivatives.HESSIAN).from(1, 1),
        f -> {
          FactoredHessian hessian = new FactoredHessian(candidate(f, 1, 1));
          double[] out = new double[2];
          hessian.multiply(new double[] {1, -2}, Double.NaN, out);
          assertThat(out).containsExactly(new double[] {0, -16}, within(1e-12));
          hessian.multiplyNegated(new double[] {0, -16}, out);
          assertThat(out).containsExactly(new double[] {-1, 2}, within(1e-12));
        });
  }

  /** Returns the model without a preconditioner, from exact products that it counts. */
  private static KrylovModel model(
      CandidatePoint candidate, double[][] b, StepHistory history, int budget, int[] products) {
    HessianOperator hessian =
        (v, expected, out) -> {
          products[0]++;
          Arrays.setAll(out, i -> Vectors.dot(b[i], v));
        };
    return new KrylovModel(candidate, hessian, Optional.empty(), history, budget);
  }

  private static double[][] diagonal(int n, IntToDoubleFunction entry) {
    double[][] b = new double[n][n];
    IntStream.range(0, n).forEach(i -> b[i][i] = entry.applyAsDouble(i));
    return b;
  }
}
