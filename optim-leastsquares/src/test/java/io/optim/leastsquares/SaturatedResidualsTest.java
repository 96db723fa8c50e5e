package io.optim.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.function.Residuals;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class SaturatedResidualsTest {
  @Test
  void leavesThePlateauOfOneResidual() {
    List<DoubleUnaryOperator> shapes =
        List.of(Math::tanh, e -> 1 / (1 + 3 * Math.exp(-e)) - 0.25, e -> Math.expm1(-e));
    for (DoubleUnaryOperator shape : shapes) {
      for (int k = 0; k < 6; k++) {
        int a = k % 2;
        Residuals f =
            Residuals.of(
                2,
                (x, r) -> {
                  r[0] = shape.applyAsDouble(x[a] - 2);
                  r[1] = x[1 - a] + x[a] - 3;
                });
        double[] start = {1, 1};
        start[a] = 45 + 3.7 * k;
        Result result = LeastSquares.standard().minimize(f, start);
        assertThat(result.converged()).as("%s", result).isTrue();
        assertThat(result.point()[a]).isCloseTo(2, within(1e-6));
        assertThat(result.point()[1 - a]).isCloseTo(1, within(1e-6));
      }
    }
  }

  @Test
  void followsACurvedValleyToTheEdgeOfItsPlateau() {
    for (int k = 0; k < 6; k++) {
      int a = k % 2;
      Residuals f =
          Residuals.of(
              2,
              (x, r) -> {
                r[0] = Math.tanh(x[a]);
                r[1] = Math.tanh(x[1 - a] + x[a] * x[a] / 20);
              });
      double[] start = new double[2];
      start[a] = 40 + 2 * k;
      start[1 - a] = 0.5 - start[a] * start[a] / 20;
      Result result = LeastSquares.standard().minimize(f, start);
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.point()).containsExactly(new double[2], within(1e-6));
    }
  }

  @Test
  void aValleyTooLongToFollowIsNoMinimum() {
    for (int k = 0; k < 8; k++) {
      int a = k % 2;
      double misfit = k < 4 ? 0 : 0.3;
      Residuals f =
          Residuals.of(
              4,
              (x, r) -> {
                double[] e = {x[a], x[1 - a] + 5 * Math.sin(x[a])};
                Arrays.setAll(r, i -> Math.tanh(e[i % 2]) + (i < 2 ? misfit : -misfit));
              });
      double[] start = new double[2];
      start[a] = 100 + 7 * k;
      start[1 - a] = 0.5 - 5 * Math.sin(start[a]);
      Result result = LeastSquares.standard().minimize(f, start);
      if (result.converged()) {
        assertThat(result.value()).isCloseTo(4 * misfit * misfit, within(1e-9));
      } else {
        assertThat(result.cause()).as("%s", result).contains(Cause.PLATEAU);
      }
    }
  }

  @Test
  void anOutlierOrAnOffsetInTheTailOfARedundantModelIsNoPlateau() {
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < 40; k++) {
      double[] y = new double[30];
      double offset = k % 2 == 0 ? 0 : 0.02;
      Arrays.setAll(y, t -> 6 * Math.exp(-1.5 * t) + offset + 0.01 * random.nextGaussian());
      y[29] += k % 4 < 2 ? 0.1 : 0;
      Residuals f =
          Residuals.of(
              y.length, (x, r) -> Arrays.setAll(r, t -> x[0] * x[1] * Math.exp(-x[2] * t) - y[t]));
      Result result = LeastSquares.standard().minimize(f, 1, 2 + 0.1 * k, 1);
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.point()[2]).isCloseTo(1.5, within(0.1));
    }
  }

  @Test
  void anOutlierAnywhereInARedundantModelIsNoPlateau() {
    SplittableRandom random = new SplittableRandom(0);
    for (int k = 0; k < 150; k++) {
      double[] y = new double[8 + random.nextInt(40)];
      double rate = random.nextDouble(0.3, 3);
      double offset = k % 3 == 0 ? 0.02 : 0;
      Arrays.setAll(y, t -> 6 * Math.exp(-rate * t) + offset + 0.01 * random.nextGaussian());
      if (k % 4 == 0) {
        y[random.nextInt(y.length)] += 0.1;
      }
      Residuals f =
          Residuals.of(
              y.length, (x, r) -> Arrays.setAll(r, t -> x[0] * x[1] * Math.exp(-x[2] * t) - y[t]));
      Result result = LeastSquares.standard().minimize(f, 2, 1.5, 1);
      assertThat(result.converged()).as("%s", result).isTrue();
    }
  }

  @Test
  void gaussNewtonKeepsToItsStepsAndClaimsNoMinimum() {
    Residuals f =
        Residuals.of(
            2,
            (x, r, jacobian) -> {
              r[0] = Math.tanh(x[0]);
              r[1] = x[1] - 1;
              jacobian[0][0] = 1 - r[0] * r[0];
              jacobian[1][1] = 1;
            });
    Result result = GaussNewton.builder().build().minimize(f, 30, 5);
    assertThat(result.converged() && result.value() > 1e-12).as("%s", result).isFalse();
  }

  @Test
  void aConstantOrStationaryResidualIsNoPlateau() {
    Residuals f =
        Residuals.of(
            3,
            (x, r) -> {
              r[0] = x[0] * x[1] - 6;
              r[1] = 2;
              r[2] = 1 + Math.pow(x[2], 4);
            });
    Result result = LeastSquares.standard().minimize(f, 1, 2, 0.5);
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.value()).isCloseTo(5, within(1e-9));
  }

  @Test
  void residualsThatUnderflowAreNeverCalledAtNaN() {
    for (int k = 0; k < 12; k++) {
      int shift = k % 4;
      Residuals f =
          Residuals.of(
              4,
              (x, r) -> {
                assertThat(Arrays.stream(x).allMatch(at -> Math.abs(at) <= 5)).isTrue();
                for (int j = 0; j < 4; j++) {
                  double before = j == 0 ? 0 : x[(j - 1 + shift) % 4];
                  double e = x[(j + shift) % 4] - 0.3 * j + before * before;
                  r[j] = Math.exp(-100 * e * e);
                }
              });
      double[] given = {-1, 1, -3, -3};
      double[] start = new double[4];
      for (int j = 0; j < 4; j++) {
        start[(j + shift) % 4] = given[j] + 0.01 * (k - shift) * j;
      }
      Bounds box = Bounds.of(new double[] {-5, -5, -5, -5}, new double[] {5, 5, 5, 5});
      Result result = LeastSquares.standard().solve(Problem.minimize(f).from(start).within(box));
      assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
      assertThat(result.value()).isLessThan(1e-12);
    }
  }
}
