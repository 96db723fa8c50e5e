package io.optim.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.DerivativeFree;
import io.optim.stopping.Stop;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests kinks, and the other cases in which the automatic choice changes its method. */
class KinksTest {
  /**
   * The function max |A (x / s − z)| has the minimum 0. Each is solved from 0, and with its
   * variables shifted cyclically from a start nearby.
   */
  @Test
  void reachesAKinkInUnevenUnits() {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed / 2);
      int n = 5 + seed / 2 % 6;
      int shift = seed % 2;
      double[][] a =
          Stream.generate(() -> random.doubles(n, -2, 2).toArray())
              .limit(n + 2L)
              .toArray(double[][]::new);
      double[] s = random.doubles(n, -4, 4).map(e -> Math.pow(10, e)).toArray();
      double[] z = random.doubles(n, -2, 2).toArray();
      Objective f =
          x -> {
            double[] u = new double[n];
            Arrays.setAll(u, j -> x[(j + shift) % n] / s[j] - z[j]);
            return Vectors.maxAbs(Vectors.times(a, u));
          };
      Result result = Optim.auto().minimize(f, Vectors.filled(n, shift * 1e-5));
      assertThat(result.converged()).as("seed %d: %s", seed, result).isTrue();
      assertThat(result.value()).as("seed %d", seed).isLessThan(1e-8);
    }
  }

  @Test
  void measuresUnitsFarFromThoseOfTheStart() {
    Objective f =
        x -> 100 + 5 * Math.abs(x[0] / 1e12 + x[1] / 1e-9 - 3) + Math.abs(x[0] / 1e12 - 1);
    for (Optimizer method : List.of(Optim.auto(), DerivativeFree.standard())) {
      Result result = method.minimize(f, 0, 0);
      assertThat(result.converged()).isTrue();
      assertThat(result.value()).isCloseTo(100, within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hypot(x-2y-1,4x-y-2)", "hypot(y-2x-1,4y-x-2)", "hypot(3x+y-5,x-4y+2)"})
  void reachesTheApexOfAConeSoon(String cone) {
    for (int k = 0; k < 8; k++) {
      Result result =
          DerivativeFree.standard()
              .orStopWhen(Stop.evaluations(1500))
              .minimize(Formula.parse(cone, "x", "y"), 4 + 0.01 * k, 4 - 0.02 * k);
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.value()).isLessThan(1e-9);
    }
  }

  /** The minimum of |x − y| + |y − z| + x + 0.5 z in the box is at its lowest corner. */
  @Test
  void followsAKinkOntoItsBounds() {
    Bounds box = Bounds.cube(3, 1, 9);
    Objective f =
        x -> {
          assertThat(box.contains(x)).isTrue();
          return 5 * Math.abs(x[0] - x[1]) + 5 * Math.abs(x[1] - x[2]) + x[0] + 0.5 * x[2];
        };
    Result result = Optim.auto().solve(Problem.minimize(f).from(9, 8, 7).within(box));
    assertThat(result.converged()).isTrue();
    assertThat(result.point()).containsExactly(new double[] {1, 1, 1}, within(1e-8));
  }

  /**
   * Nesterov's Chebyshev–Rosenbrock function has the minimum 0 at the end of a kink that turns 2^(n
   * − 1) times, which is too long to follow.
   */
  @Test
  void aKinkThatCannotBeFinishedIsNamed() {
    Objective f =
        x ->
            Math.abs(x[0] - 1) / 4
                + IntStream.range(1, x.length)
                    .mapToDouble(i -> Math.abs(x[i] - 2 * x[i - 1] * x[i - 1] + 1))
                    .sum();
    Result result = Optim.auto().minimize(f, -1, 1, 1, 1, 1, 1, 1, 1);
    assertThat(result.cause()).as("%s", result).contains(Cause.KINK);
    assertThat(result.reason()).contains("Problem.plusL1");
  }

  /** The sum of |x_i − 1| and 3 |x_i − x_(i−1) − sin i| has a kink in every direction. */
  @Test
  void kinksAmongTooManyVariablesAreNamed() {
    DifferentiableObjective f =
        (x, gradient) -> {
          double sum = 0;
          for (int i = 1; i < x.length; i++) {
            double t = x[i] - x[i - 1] - StrictMath.sin(i);
            sum += Math.abs(x[i] - 1) + 3 * Math.abs(t);
            gradient[i] += Math.signum(x[i] - 1) + 3 * Math.signum(t);
            gradient[i - 1] -= 3 * Math.signum(t);
          }
          return sum;
        };
    Result result = Optim.auto().minimize(f, new double[201]);
    assertThat(result.cause()).as("%s", result.reason()).contains(Cause.KINK);
    assertThat(result.reason()).contains("Problem.plusL1");
  }

  @Test
  void roundedValuesGoToTheDerivativeFreeMethodAtOnce() {
    Formula valley = Formula.parse("100(y-x^2)^2 + (1-x)^2", "x", "y");
    Objective single = x -> (float) valley.value(x);
    Objective swapped = x -> (float) valley.value(new double[] {x[1], x[0]});
    Objective printed = x -> new BigDecimal(valley.value(x), new MathContext(7)).doubleValue();
    for (Objective f : List.of(single, swapped, printed)) {
      for (double start : new double[] {-1.2, -1.19}) {
        Result result = Optim.auto().minimize(f, start, 1);
        assertThat(result.reason()).endsWith("(by the derivative-free method)");
        assertThat(result.point()).containsExactly(new double[] {1, 1}, within(1e-4));
      }
    }
    Objective exact = x -> valley.value(x);
    assertThat(Optim.auto().minimize(exact, 0, 0).reason()).endsWith("(by descent)");
  }

  @Test
  void residualsInTooManyUnknownsGoToDescent() {
    int n = 2001;
    Residuals r = Residuals.of(n, (x, values) -> Arrays.setAll(values, i -> x[i] - i % 3));
    Result result = Optim.auto().minimize(r, new double[n]);
    assertThat(result.converged()).as("%s", result.reason()).isTrue();
    assertThat(result.reason()).endsWith("(by descent)");
    assertThat(result.value()).isLessThan(1e-10);
  }

  /** The function is (x − 1)² + y², and one component of its gradient was never written. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aSuccessStillNamesTheWrongComponentOfTheGradient(int wrong) {
    DifferentiableObjective f =
        (x, gradient) -> {
          gradient[1 - wrong] = 2 * (x[1 - wrong] - 1);
          return (x[1 - wrong] - 1) * (x[1 - wrong] - 1) + x[wrong] * x[wrong];
        };
    for (Problem problem :
        List.of(
            Problem.minimize(f).from(3, 3), Problem.minimize(f).within(Bounds.cube(2, -2, 5)))) {
      Result result = Optim.auto().solve(problem);
      assertThat(result.converged()).isTrue();
      assertThat(result.reason()).containsOnlyOnce("gradient[" + wrong + "]");
    }
  }

  /** The slope of the last term is left out, so the gradient has a false minimum along the kink. */
  @Test
  void aWrongSubgradientIsNotFollowed() {
    DifferentiableObjective f =
        (x, gradient) -> {
          gradient[0] = 5 * Math.signum(x[0] - x[1]) + 2 * x[0];
          gradient[1] = -5 * Math.signum(x[0] - x[1]);
          return 5 * Math.abs(x[0] - x[1]) + x[0] * x[0] - 2 * x[1];
        };
    Result result = Optim.auto().minimize(f, -3, 4);
    assertThat(result.converged()).isTrue();
    assertThat(result.value()).isCloseTo(-1, within(1e-9));
  }
}
