package io.optim.benchmarks;

import io.optim.constrained.Constrained;
import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times whole solves of larger constrained problems. It reports the first solve in this JVM, and
 * the median of the next five.
 */
final class ConstrainedSizes {
  private static final int FACTORS = 10;
  private static final int RUNS = 6;

  private ConstrainedSizes() {}

  static void print() {
    Benchmarks.header("Problem", "Status", "Calls", "Violation", "First run, s", "Later runs, s");
    time("a portfolio of 200 weights", portfolio(200));
    time("a portfolio of 1,000 weights", portfolio(1000));
    Problem large = tenRows(100_000);
    time("100,000 variables, ten constraints", large);
    time("the same within bounds, half of them active", large.within(Bounds.cube(100_000, 0, 1)));
  }

  private static void time(String title, Problem problem) {
    double[] seconds = new double[RUNS];
    List<Result> results = new ArrayList<>();
    for (int k = 0; k < RUNS; k++) {
      long begun = System.nanoTime();
      results.add(Constrained.standard().solve(problem));
      seconds[k] = (System.nanoTime() - begun) / 1e9;
    }
    Result result = results.get(0);
    Benchmarks.row(
        title,
        result.status(),
        result.evaluations(),
        result.violation(),
        seconds[0],
        Benchmarks.median(Arrays.copyOfRange(seconds, 1, RUNS)));
  }

  /**
   * Returns the problem of the portfolio of least variance under a dense covariance. The weights
   * lie from 0 to 1 and sum to 1, and the return has a lower limit.
   */
  private static Problem portfolio(int n) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] covariance = new double[n][n];
    for (int k = 0; k < FACTORS; k++) {
      double mean = k == 0 ? 0.15 : 0;
      Vectors.addOuter(
          1,
          DoubleStream.generate(() -> random.nextGaussian(mean, 0.05)).limit(n).toArray(),
          covariance);
    }
    IntStream.range(0, n).forEach(j -> covariance[j][j] += random.nextDouble(0.02, 0.12));
    double[][] rows = {Vectors.filled(n, 1), random.doubles(n, 0.02, 0.12).toArray()};
    return Problem.minimize(
            (w, gradient) -> {
              Vectors.scale(2, Vectors.times(covariance, w), gradient);
              return Vectors.dot(w, gradient) / 2;
            })
        .from(Vectors.filled(n, 1.0 / n))
        .within(Bounds.cube(n, 0, 1))
        .subjectTo(
            Constraint.linear(
                rows, new double[] {1, 0.09}, new double[] {1, Double.POSITIVE_INFINITY}));
  }

  /**
   * Returns a sum of quartics subject to five dense equalities, four dense inequalities and a ball.
   */
  private static Problem tenRows(int n) {
    SplittableRandom random = new SplittableRandom(2);
    double[] centre = random.doubles(n, -1, 2).toArray();
    double[] weights = random.doubles(n, 1, 10).toArray();
    double[][] rows =
        Stream.generate(() -> random.doubles(n).toArray()).limit(9).toArray(double[][]::new);
    double[] lower =
        IntStream.range(0, rows.length).mapToDouble(i -> (0.26 + 0.002 * i) * n).toArray();
    double[] upper =
        IntStream.range(0, rows.length)
            .mapToDouble(i -> i < 5 ? lower[i] : Double.POSITIVE_INFINITY)
            .toArray();
    return Problem.minimize(
            (x, gradient) -> {
              double sum = 0;
              for (int j = 0; j < n; j++) {
                double d = x[j] - centre[j];
                sum += (weights[j] + d * d) * d * d;
                gradient[j] = (2 * weights[j] + 4 * d * d) * d;
              }
              return sum;
            })
        .from(new double[n])
        .subjectTo(
            Constraint.linear(rows, lower, upper),
            Constraint.atMost(
                (x, gradient) -> {
                  Vectors.scale(2, x, gradient);
                  return Vectors.dot(x, x);
                },
                0.45 * n));
  }
}
