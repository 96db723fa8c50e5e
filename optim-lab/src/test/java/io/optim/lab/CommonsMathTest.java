package io.optim.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Optimizer;
import io.optim.core.interop.CommonsMath;
import io.optim.genetic.DifferentialEvolution;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Directions;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.NumberIsTooSmallException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.MultivariateOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CommonsMathTest {
  private static final TestFunction ROS = TestFunctions.named("rosenbrock");
  private static final ObjectiveFunction FUNCTION = new ObjectiveFunction(ROS::value);
  private static final InitialGuess GUESS = new InitialGuess(new double[] {-1.2, 1});
  private static final ObjectiveFunctionGradient GRADIENT =
      new ObjectiveFunctionGradient(
          x -> {
            double[] g = new double[2];
            ROS.valueAndGradient(x, g);
            return g;
          });

  /** Commons Math's own optimizer is in the list, so that each expectation is also true of it. */
  static Stream<MultivariateOptimizer> both() {
    SimpleValueChecker checker = new SimpleValueChecker(1e-14, 1e-22);
    return Stream.of(
        new NonLinearConjugateGradientOptimizer(
            NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE, checker),
        CommonsMath.optimizer(Descent.standard(), checker));
  }

  @Test
  void theCallersLimitsReplaceTheDefaults() {
    Optimizer steepest = Descent.builder().direction(Directions.steepestDescent()).build();
    MultivariateOptimizer slow = CommonsMath.optimizer(steepest);
    assertThat(
            slow.optimize(MaxEval.unlimited(), new MaxIter(1_000_000), FUNCTION, GRADIENT, GUESS)
                .getPoint())
        .containsExactly(new double[] {1, 1}, within(1e-3));
    assertThat(slow.getIterations()).isGreaterThan(10_000);

    Random noise = new Random(1);
    MultivariateOptimizer search =
        CommonsMath.optimizer(DifferentialEvolution.builder().seed(1).build());
    SimpleBounds box = new SimpleBounds(new double[] {-2, -2}, new double[] {2, 2});
    assertThat(
            search
                .optimize(new MaxEval(300_000), new ObjectiveFunction(x -> noise.nextDouble()), box)
                .getValue())
        .isLessThan(1e-3);
    assertThat(search.getEvaluations()).isEqualTo(300_000);
    assertThatThrownBy(() -> search.optimize(new MaxEval(100)))
        .isInstanceOf(TooManyEvaluationsException.class);
  }

  @ParameterizedTest
  @MethodSource("both")
  void behavesAsCommonsMathDoes(MultivariateOptimizer optimizer) {
    assertThatThrownBy(() -> optimizer.optimize(FUNCTION, GRADIENT, GUESS, GoalType.MINIMIZE))
        .isInstanceOf(TooManyEvaluationsException.class);
    AtomicInteger calls = new AtomicInteger();
    ObjectiveFunction counted =
        new ObjectiveFunction(
            x -> {
              calls.incrementAndGet();
              return ROS.value(x);
            });
    assertThat(optimizer.optimize(new MaxEval(10_000), counted).getPoint())
        .containsExactly(new double[] {1, 1}, within(1e-6));
    assertThat(optimizer.getEvaluations()).isEqualTo(calls.getAndSet(0));
    assertThat(optimizer.getIterations()).isGreaterThan(10);
    assertThat(
            catchThrowableOfType(
                    TooManyEvaluationsException.class, () -> optimizer.optimize(new MaxEval(7)))
                .getMax())
        .isEqualTo(7);
    assertThat(calls).hasValue(7);
    assertThat(
            catchThrowableOfType(
                    TooManyIterationsException.class,
                    () -> optimizer.optimize(new MaxEval(10_000), new MaxIter(3)))
                .getMax())
        .isEqualTo(3);
    assertThatThrownBy(
            () -> optimizer.optimize(new SimpleBounds(new double[2], new double[] {1, 1})))
        .isInstanceOf(NumberIsTooSmallException.class);
  }

  @Test
  void honoursGoalBoundsAndChecker() {
    PointValuePair top =
        CommonsMath.optimizer(Descent.standard())
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(x -> -ROS.value(x)),
                GoalType.MAXIMIZE,
                GUESS,
                new SimpleBounds(new double[] {-2, -2}, new double[] {0.5, 2}));
    assertThat(top.getPoint()).containsExactly(new double[] {0.5, 0.25}, within(1e-7));
    assertThat(top.getValue()).isCloseTo(-0.25, within(1e-12));
    MultivariateOptimizer early =
        CommonsMath.optimizer(Descent.standard(), (k, before, after) -> k == 4);
    early.optimize(MaxEval.unlimited(), FUNCTION, GUESS);
    assertThat(early.getIterations()).isEqualTo(4);
    Optimizer global =
        DifferentialEvolution.builder().seed(1).stopWhen(Stop.evaluations(5000)).build();
    assertThat(
            CommonsMath.optimizer(global)
                .optimize(
                    MaxEval.unlimited(),
                    FUNCTION,
                    new SimpleBounds(new double[] {-5, -5}, new double[] {5, 5}))
                .getValue())
        .isLessThan(1e-8);
  }
}
