package io.optim.testfunctions.internal;

import io.optim.core.Problem;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Problems with gradients and a thousand variables or more, of the kinds that arise in practice.
 */
public final class LargeProblems {
  private LargeProblems() {}

  /**
   * A term of a sum that depends on two variables. It returns its value, and adds its derivatives
   * to g.
   */
  @FunctionalInterface
  private interface Term {
    double at(double[] x, double[] g, int i);
  }

  /** Returns the problem with this name. */
  public static Problem named(String name) {
    return switch (name) {
      case "torsion" -> GridProblems.torsion(60);
      case "obstacle" -> GridProblems.obstacle(50);
      case "bearing" -> GridProblems.bearing(70);
      case "least surface" -> GridProblems.surface(40);
      case "non-negative least squares" -> RegressionProblems.nonNegative(1000);
      case "least squares in uneven units" -> RegressionProblems.unevenSquares(1000);
      case "logistic regression" -> RegressionProblems.logistic(2000);
      case "Poisson regression" -> RegressionProblems.poisson(1000);
      case "robust regression" -> RegressionProblems.robust(1000);
      case "rotated quadratic of condition 1e2" -> rotatedQuadratic(12_000, 1e2);
      case "rotated quadratic of condition 1e4" -> rotatedQuadratic(2000, 1e4);
      case "arrowhead" -> sum(5000, 1, 1, (x, g, i) -> quartic(x, g, i, x.length - 1));
      case "chain of quartics" -> sum(20_000, 1, 2, (x, g, i) -> quartic(x, g, i, i + 1));
      case "pairs of valleys" -> sum(1000, 2, -1.2, LargeProblems::valley);
      case "singular chain" -> sum(1000, 1, 3, LargeProblems::singular);
      default -> throw new InvalidInputException(LargeProblemMessages.UNKNOWN_NAME.with(name));
    };
  }

  /** Evaluates the term (x_i² + x_j²)² − 4x_i + 3. */
  private static double quartic(double[] x, double[] g, int i, int j) {
    double squares = x[i] * x[i] + x[j] * x[j];
    g[i] += 4 * squares * x[i] - 4;
    g[j] += 4 * squares * x[j];
    return squares * squares - 4 * x[i] + 3;
  }

  /**
   * Evaluates the term 100 (x_j − x_i²)² + (x_i − a)², where j = i + 1, and a rises from 1 to 2
   * with i.
   */
  private static double valley(double[] x, double[] g, int i) {
    double across = x[i + 1] - x[i] * x[i];
    double along = x[i] - 1 - (double) i / x.length;
    g[i] += 2 * along - 400 * across * x[i];
    g[i + 1] += 200 * across;
    return 100 * across * across + along * along;
  }

  /** Evaluates the term (x_i − sin i)⁴ + (x_i − sin i − x_j + sin j)², where j = i + 1. */
  private static double singular(double[] x, double[] g, int i) {
    double u = x[i] - Math.sin(i);
    double gap = u - x[i + 1] + Math.sin(i + 1);
    g[i] += 4 * u * u * u + 2 * gap;
    g[i + 1] -= 2 * gap;
    return u * u * u * u + gap * gap;
  }

  private static Problem sum(int n, int stride, double start, Term term) {
    DifferentiableObjective f =
        (x, g) -> {
          double sum = 0;
          for (int i = 0; i + 1 < n; i += stride) {
            sum += term.at(x, g, i);
          }
          return sum;
        };
    return Problem.minimize(f).from(Vectors.filled(n, start));
  }

  /**
   * Returns the problem of minimising ½ z'Λz − b'z with z = Qx, from x = 0. The eigenvalues are
   * spaced geometrically from 1. Q is a product of reflections in random pairs of coordinates,
   * enough to spread each eigenvector over all the variables.
   */
  private static Problem rotatedQuadratic(int n, double condition) {
    Random random = new Random(n);
    int reflections = 8 * n;
    int[] first = random.ints(reflections, 0, n).toArray();
    int[] second = Arrays.stream(first).map(i -> (i + 1 + random.nextInt(n - 1)) % n).toArray();
    double[] lambda =
        IntStream.range(0, n).mapToDouble(k -> Math.pow(condition, k / (n - 1.0))).toArray();
    double[] b = Arrays.stream(lambda).map(l -> l * random.nextGaussian() / Math.sqrt(n)).toArray();
    DifferentiableObjective f =
        (x, g) -> {
          for (int k = 0; k < reflections; k++) {
            reflect(x, first[k], second[k]);
          }
          Arrays.setAll(g, k -> lambda[k] * x[k] - b[k]);
          double value = (Vectors.dot(g, x) - Vectors.dot(b, x)) / 2;
          for (int k = reflections - 1; k >= 0; k--) {
            reflect(g, first[k], second[k]);
          }
          return value;
        };
    return Problem.minimize(f).from(new double[n]);
  }

  /** Applies a reflection in the plane of two coordinates, which is its own inverse. */
  private static void reflect(double[] v, int i, int j) {
    double sum = (v[i] + v[j]) / Math.sqrt(2);
    v[j] = (v[i] - v[j]) / Math.sqrt(2);
    v[i] = sum;
  }
}
