package io.optim.stopping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.optim.core.Evaluator;
import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.core.formula.Formula;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StopTest {
  /**
   * A method that halves x. On x² from 1 it gives x_k = 2^−k, g_k = 2 x_k, ‖s_k‖ = x_k and |f_k −
   * f_{k−1}| = 3 × 4^−k.
   */
  private record Halving(boolean usesGradient) implements Method {
    @Override
    public Stepper start(Evaluator f) {
      Point point = f.startingPoint();
      return new Stepper() {
        @Override
        public Point current() {
          return point;
        }

        @Override
        public Optional<Verdict> step() {
          point.moveTo(new double[] {point.x()[0] / 2});
          return Optional.empty();
        }

        @Override
        public double stepSize() {
          return point.x()[0];
        }
      };
    }
  }

  static Stream<Arguments> rules() {
    return Stream.of(
        arguments(Stop.gradientNorm(0.25), 4, Status.CONVERGED, "gradient norm 0.125 < 0.25"),
        arguments(Stop.gradientNorm(3), 0, Status.CONVERGED, "gradient norm 2 < 3"),
        arguments(Stop.stepSize(9), 1, Status.CONVERGED, "step size 0.5 < 9"),
        arguments(Stop.valueChange(0.1), 3, Status.CONVERGED, "value change 0.0469"),
        arguments(Stop.relativeValueChange(0.8), 1, Status.CONVERGED, "0.75 < 0.8"),
        arguments(Stop.relativeValueChange(0), 539, Status.CONVERGED, "change 0 "),
        arguments(Stop.targetValue(0.0625), 2, Status.CONVERGED, "target value 0.0625"),
        arguments(Stop.stagnation(3, 0.1), 5, Status.CONVERGED, "in 3 iterations"),
        arguments(Stop.iterations(0), 0, Status.ITERATION_LIMIT, "0 iterations"),
        arguments(Stop.evaluations(5), 4, Status.EVALUATION_LIMIT, "5 evaluations"),
        arguments(Stop.time(Duration.ZERO), 0, Status.TIME_LIMIT, "0 s"),
        arguments(
            Stop.when("x is small", Status.STOPPED, at -> at.point()[0] < 0.3),
            2,
            Status.STOPPED,
            "x is small"),
        arguments(Stop.converged(), 10_000, Status.ITERATION_LIMIT, "10000 iterations"),
        arguments(
            Stop.converged().or(Stop.iterations(20_000)), 20_000, Status.ITERATION_LIMIT, "20000"),
        arguments(Stop.stepSize(0.3).inARow(3), 4, Status.CONVERGED, "3 times in a row"),
        arguments(
            Stop.when("even", Status.STOPPED, at -> at.index() % 2 == 0)
                .inARow(2)
                .or(Stop.iterations(9)),
            9,
            Status.ITERATION_LIMIT,
            "9"),
        arguments(
            Stop.evaluations(2).and(Stop.gradientNorm(0.25)),
            4,
            Status.CONVERGED,
            " and gradient norm"),
        arguments(
            Stop.iterations(2).and(Stop.iterations(6).inARow(1)),
            6,
            Status.ITERATION_LIMIT,
            "6 iterations"),
        arguments(Stop.textbook(0.25, 1e-9, 4), 4, Status.CONVERGED, "gradient norm"),
        arguments(Stop.textbook(1e-9, 0.2, 4), 4, Status.ITERATION_LIMIT, "4 iterations"),
        arguments(Stop.textbook(1e-9, 0.2, 99), 4, Status.CONVERGED, "2 times in a row"),
        arguments(Stop.textbook(1e-9, 0.2, 99, 0.01), 8, Status.CONVERGED, "step size"));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void firesExactlyWhenItSaysInEitherSign(
      StopRule rule, long iterations, Status status, String reason) {
    Optimizer optimizer = Optimizer.of(new Halving(true), rule);
    for (int run = 0; run < 2; run++) {
      Result result = optimizer.minimize(Formula.parse("x^2"), 1);
      assertThat(result.iterations()).isEqualTo(iterations);
      assertThat(result.status()).isEqualTo(status);
      assertThat(result.reason()).contains(reason);
    }
  }

  @Test
  void aMaximisationCountsUpwards() {
    Problem hill = Problem.maximize(Formula.parse("-x^2")).from(1);
    assertThat(Optimizer.of(new Halving(true), Stop.targetValue(-0.1)).solve(hill).iterations())
        .isEqualTo(2);
    assertThat(Optimizer.of(new Halving(true), Stop.stagnation(3, 0.1)).solve(hill).iterations())
        .isEqualTo(5);
  }

  @Test
  void misuseIsNamed() {
    assertThatThrownBy(() -> Stop.gradientNorm(-1))
        .hasMessage("the gradient norm tolerance must be finite and not negative, but is -1");
    assertThatThrownBy(() -> Stop.evaluations(0)).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> Stop.time(Duration.ofSeconds(-1))).hasMessageContaining("negative");
    assertThatThrownBy(() -> Stop.stepSize(1).inARow(0)).hasMessageContaining("times");
    assertThatThrownBy(
            () ->
                Optimizer.of(
                    new Halving(false),
                    Stop.stepSize(1).or(Stop.stepSize(1).and(Stop.gradientNorm(1)).inARow(2))))
        .hasMessageContaining("needs a gradient");
  }

  @Test
  void rulesPrintAsTheyRead() {
    assertThat(Stop.textbook(0.1, 0.2, 9))
        .hasToString(
            "gradient norm < 0.1 or 9 iterations or (step size < 0.2 and value change < 0.2) 2"
                + " times in a row");
    assertThat(Stop.evaluations(3).or(Stop.time(Duration.ofMillis(1500))).inARow(2))
        .hasToString("(3 evaluations or 1.5 s) 2 times in a row");
  }
}
