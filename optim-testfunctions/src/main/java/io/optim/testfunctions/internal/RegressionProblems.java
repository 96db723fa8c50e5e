package io.optim.testfunctions.internal;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Large problems that fit a linear model to random sparse data, starting from zero. */
final class RegressionProblems {
  private static final int NONZEROS_PER_ROW = 20;
  private static final int ROWS_PER_VARIABLE = 4;

  private RegressionProblems() {}

  /**
   * The loss of a prediction z, given its true value and a standard normal draw for the noise. It
   * writes its derivative with respect to z into slope[0].
   */
  @FunctionalInterface
  private interface Loss {
    double at(double z, double truth, double draw, double[] slope);
  }

  /** Returns least squares subject to x ≥ 0, on features that share a common mean. */
  static Problem nonNegative(int n) {
    return fit(n, 1, 0, RegressionProblems::square)
        .within(Bounds.cube(n, 0, Double.POSITIVE_INFINITY));
  }

  /** Returns least squares on features whose sizes span two decades. */
  static Problem unevenSquares(int n) {
    return fit(n, 0, 2, RegressionProblems::square);
  }

  static Problem logistic(int n) {
    return fit(
        n,
        0.5,
        0,
        (z, truth, draw, slope) -> {
          double label = Math.signum(truth + 2 * draw);
          slope[0] = -label / (1 + Math.exp(label * z));
          return Math.max(0, -label * z) + Math.log1p(Math.exp(-Math.abs(z)));
        });
  }

  static Problem poisson(int n) {
    return fit(
        n,
        0,
        0,
        (z, truth, draw, slope) -> {
          double count = Math.rint(Math.exp(truth + draw / 2));
          slope[0] = Math.exp(z) - count;
          return Math.exp(z) - count * z;
        });
  }

  /** Returns a fit by a smoothed absolute error, on data whose noise has heavy tails. */
  static Problem robust(int n) {
    return fit(
        n,
        0.5,
        0,
        (z, truth, draw, slope) -> {
          double r = z - truth - draw * draw * draw;
          double root = Math.sqrt(0.1 + r * r);
          slope[0] = r / root;
          return root;
        });
  }

  private static double square(double z, double truth, double draw, double[] slope) {
    slope[0] = z - truth - draw;
    return slope[0] * slope[0] / 2;
  }

  /**
   * Returns the problem of minimising Σ loss(a'x) + ‖x‖² / 200 over the rows a. Each nonzero entry
   * of a row is a normal variate with the given mean, multiplied by the unit of its column.
   */
  private static Problem fit(int n, double mean, double decades, Loss loss) {
    Random random = new Random(n);
    int rows = ROWS_PER_VARIABLE * n;
    double[] units = random.doubles(n).map(u -> Math.pow(10, decades * u)).toArray();
    double[] planted = Arrays.stream(units).map(unit -> random.nextGaussian() / 4 / unit).toArray();
    int[] columns = random.ints((long) rows * NONZEROS_PER_ROW, 0, n).toArray();
    double[] entries =
        Arrays.stream(columns)
            .mapToDouble(j -> (mean + random.nextGaussian()) * units[j])
            .toArray();
    double[] draws = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    DifferentiableObjective f =
        (x, g) -> {
          double[] slope = new double[1];
          double sum = Vectors.dot(x, x) / 200;
          Vectors.scale(0.01, x, g);
          for (int row = 0; row < rows; row++) {
            int first = row * NONZEROS_PER_ROW;
            double z = 0;
            double truth = 0;
            for (int k = first; k < first + NONZEROS_PER_ROW; k++) {
              z += entries[k] * x[columns[k]];
              truth += entries[k] * planted[columns[k]];
            }
            sum += loss.at(z, truth, draws[row], slope);
            for (int k = first; k < first + NONZEROS_PER_ROW; k++) {
              g[columns[k]] += slope[0] * entries[k];
            }
          }
          return sum;
        };
    return Problem.minimize(f).from(new double[n]);
  }
}
