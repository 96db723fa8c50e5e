package io.optim.core.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Downhill;
import io.optim.core.Limits;
import io.optim.core.function.Quadratic;
import io.optim.core.function.TwiceDifferentiableObjective;
import java.util.Map;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.analysis.differentiation.MultivariateDifferentiableFunction;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.exception.NullArgumentException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.MultivariateOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.junit.jupiter.api.Test;

class OptimizerAdapterTest {
  private static final InitialGuess GUESS = new InitialGuess(new double[] {3});
  private static final ObjectiveFunction HILL =
      new ObjectiveFunction(x -> 5 - (x[0] - 1) * (x[0] - 1));

  @Test
  void goalGradientBoundsAndCheckerReachTheMethod() {
    MultivariateOptimizer optimizer = CommonsMath.optimizer(Downhill.optimizer());
    assertThat(optimizer.optimize(MaxEval.unlimited(), GUESS, HILL, GoalType.MAXIMIZE).getValue())
        .isCloseTo(5, within(1e-12));
    assertThat(
            optimizer
                .optimize(
                    new ObjectiveFunctionGradient(x -> new double[] {2 - 2 * x[0]}),
                    new SimpleBounds(new double[] {2}, new double[] {4}))
                .getPoint())
        .containsExactly(2);
    // Each step of 0.4 g leaves a fifth of the distance to 1.
    assertThat(
            CommonsMath.optimizer(Downhill.optimizer(), (k, before, after) -> k == 2)
                .optimize(MaxEval.unlimited(), GUESS, HILL, GoalType.MAXIMIZE)
                .getPoint()[0])
        .isCloseTo(1.08, within(1e-6));
  }

  @Test
  void failuresAreCommonsMathExceptions() {
    MultivariateOptimizer optimizer = CommonsMath.optimizer(Downhill.optimizer());
    assertThatThrownBy(() -> optimizer.optimize(MaxEval.unlimited(), GUESS))
        .isInstanceOf(NullArgumentException.class);
    assertThatThrownBy(() -> optimizer.optimize(HILL))
        .isInstanceOf(ConvergenceException.class)
        .hasMessageContaining("UNBOUNDED");
    assertThatThrownBy(() -> optimizer.optimize(new ObjectiveFunctionGradient(x -> new double[2])))
        .isInstanceOf(DimensionMismatchException.class);
    Map.of(
            Limits.none().withIterations(1),
            TooManyIterationsException.class,
            Limits.none().withEvaluations(2),
            TooManyEvaluationsException.class)
        .forEach(
            (limit, type) ->
                assertThatThrownBy(
                        () ->
                            CommonsMath.optimizer(Downhill.optimizer().orStopWhen(limit))
                                .optimize(MaxEval.unlimited(), HILL, GUESS))
                    .isInstanceOf(type));
  }

  @Test
  void takesItsFunctionsAndMatrices() {
    MultivariateFunction cubic =
        new MultivariateDifferentiableFunction() {
          @Override
          public double value(double[] x) {
            return x[0] * x[0] * x[1];
          }

          @Override
          public DerivativeStructure value(DerivativeStructure[] x) {
            return x[0].pow(2).multiply(x[1]);
          }
        };
    TwiceDifferentiableObjective f = (TwiceDifferentiableObjective) CommonsMath.objective(cubic);
    double[] gradient = new double[2];
    double[][] hessian = new double[2][2];
    assertThat(f.valueAndGradient(new double[] {3, 2}, gradient))
        .isEqualTo(18)
        .isEqualTo(f.value(new double[] {3, 2}));
    f.hessian(new double[] {3, 2}, hessian);
    assertThat(gradient).containsExactly(12, 9);
    assertThat(hessian).isDeepEqualTo(new double[][] {{4, 6}, {6, 0}});
    assertThat(CommonsMath.objective(x -> 2 * x[0]).value(new double[] {4})).isEqualTo(8);
    Quadratic bowl =
        CommonsMath.quadratic(
            MatrixUtils.createRealDiagonalMatrix(new double[] {2, 4}),
            new ArrayRealVector(new double[] {-2, 4}),
            0);
    assertThat(Downhill.optimizer().minimize(bowl, 0, 0).point())
        .containsExactly(new double[] {1, -1}, within(1e-7));
  }
}
