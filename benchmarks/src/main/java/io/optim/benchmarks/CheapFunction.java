package io.optim.benchmarks;

import io.optim.core.function.DifferentiableObjective;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Smooth functions of any even dimension that cost a few operations per variable, so that the
 * solver's own time dominates.
 */
enum CheapFunction {
  /** The convex function Σ c_i (x_i − 1)² + (x_i − 1)⁴ + (x_i − x_{i−1})², with c_i in [1, 100]. */
  BOWL("convex bowl") {
    @Override
    DifferentiableObjective of(int n) {
      double[] c = new SplittableRandom(2).doubles(n, 1, 100).toArray();
      return (x, g) -> {
        double sum = 0;
        for (int i = 0; i < n; i++) {
          double off = x[i] - 1;
          double behind = i == 0 ? 0 : x[i] - x[i - 1];
          double ahead = i == n - 1 ? 0 : x[i + 1] - x[i];
          sum += (c[i] + off * off) * off * off + behind * behind;
          g[i] = (2 * c[i] + 4 * off * off) * off + 2 * (behind - ahead);
        }
        return sum;
      };
    }
  },

  /** The function Σ (x_i − b_i)²/10 + √(1 + (x_i − x_{i−1})²), which smooths a random signal b. */
  SMOOTHING("smoothing a signal") {
    @Override
    DifferentiableObjective of(int n) {
      double[] signal = new SplittableRandom(3).doubles(n, -5, 5).toArray();
      return (x, g) -> {
        double sum = 0;
        double behind = 0;
        for (int i = 0; i < n; i++) {
          double rise = i == n - 1 ? 0 : x[i + 1] - x[i];
          double length = Math.sqrt(1 + rise * rise);
          double ahead = rise / length;
          double misfit = x[i] - signal[i];
          sum += misfit * misfit / 10 + length;
          g[i] = misfit / 5 + behind - ahead;
          behind = ahead;
        }
        return sum;
      };
    }
  },

  /** The extended Rosenbrock function, from its usual start. */
  VALLEYS("extended Rosenbrock") {
    @Override
    DifferentiableObjective of(int n) {
      return Workloads::extendedRosenbrock;
    }

    @Override
    double[] start(int n) {
      return IntStream.range(0, n).mapToDouble(i -> i % 2 == 0 ? -1.2 : 1).toArray();
    }
  };

  final String title;

  CheapFunction(String title) {
    this.title = title;
  }

  /**
   * Returns the function in n variables. It overwrites every entry of the gradient, since the peers
   * do not clear that array.
   */
  abstract DifferentiableObjective of(int n);

  double[] start(int n) {
    return new double[n];
  }
}
