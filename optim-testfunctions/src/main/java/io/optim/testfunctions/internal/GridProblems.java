package io.optim.testfunctions.internal;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * Large problems with bounds, whose variables are the heights of a membrane over a square grid. The
 * edge of the grid is held at zero.
 */
final class GridProblems {
  private GridProblems() {}

  /**
   * The energy of the edge between two neighbours, as a function of the difference in their
   * heights. It returns the value, and writes the derivative into slope[0].
   */
  @FunctionalInterface
  private interface EdgeEnergy {
    double at(double difference, double[] slope);
  }

  /**
   * Returns the elastic torsion problem. A loaded membrane may be displaced by at most the distance
   * to the edge, and starts at its upper bound.
   */
  static Problem torsion(int side) {
    double h = 1.0 / (side - 1);
    double[] distanceToEdge =
        field(side, (i, j) -> h * Math.min(Math.min(i, j), side - 1 - Math.max(i, j)));
    double[] below = Arrays.stream(distanceToEdge).map(r -> -r).toArray();
    return Problem.minimize(membrane(side, GridProblems::spring, field(side, (i, j) -> 5 * h * h)))
        .from(distanceToEdge)
        .within(Bounds.of(below, distanceToEdge));
  }

  /** Returns the problem of a membrane that is pressed onto a wavy obstacle. */
  static Problem obstacle(int side) {
    double h = 1.0 / (side - 1);
    double[] floor = field(side, (i, j) -> Math.sin(3.2 * i * h) * Math.sin(3.3 * j * h));
    return aboveObstacle(
        side, floor, membrane(side, GridProblems::spring, field(side, (i, j) -> h * h)));
  }

  /**
   * Returns the problem of a membrane that stays above zero under a load of both signs, as the
   * pressure of the oil in a bearing does.
   */
  static Problem bearing(int side) {
    double[] load = field(side, (i, j) -> Math.sin(2 * Math.PI * i / (side - 1)) / side / side);
    return aboveObstacle(side, new double[side * side], membrane(side, GridProblems::spring, load));
  }

  /**
   * Returns the problem of the surface over a block that has the least length along the lines of
   * the grid.
   */
  static Problem surface(int side) {
    double h = 1.0 / (side - 1);
    EdgeEnergy length =
        (d, slope) -> {
          double root = Math.sqrt(h * h + d * d);
          slope[0] = h * d / root;
          return h * root;
        };
    double[] block =
        field(
            side, (i, j) -> Math.max(Math.abs(i * h - 0.5), Math.abs(j * h - 0.5)) < 0.2 ? 0.3 : 0);
    return aboveObstacle(side, block, membrane(side, length, new double[side * side]));
  }

  private static double spring(double difference, double[] slope) {
    slope[0] = difference;
    return difference * difference / 2;
  }

  private static Problem aboveObstacle(int side, double[] floor, DifferentiableObjective f) {
    double[] ceiling = field(side, (i, j) -> Double.POSITIVE_INFINITY);
    return Problem.minimize(f).from(new double[side * side]).within(Bounds.of(floor, ceiling));
  }

  /**
   * Returns the function ½ Σ energy(x_a − x_b) − load'x, where the sum is over each interior point
   * a and its four neighbours b.
   */
  private static DifferentiableObjective membrane(int side, EdgeEnergy energy, double[] load) {
    return (x, g) -> {
      double[] slope = new double[1];
      double sum = -Vectors.dot(load, x);
      Vectors.scale(-1, load, g);
      for (int i = 1; i < side - 1; i++) {
        for (int a = i * side + 1; a < (i + 1) * side - 1; a++) {
          for (int b : new int[] {a - side, a - 1, a + 1, a + side}) {
            sum += energy.at(x[a] - x[b], slope) / 2;
            g[a] += slope[0] / 2;
            g[b] -= slope[0] / 2;
          }
        }
      }
      return sum;
    };
  }

  /** Returns the given values at the interior points of the grid, with zeros on its edge. */
  private static double[] field(int side, DoubleBinaryOperator inside) {
    double[] values = new double[side * side];
    for (int i = 1; i < side - 1; i++) {
      for (int j = 1; j < side - 1; j++) {
        values[i * side + j] = inside.applyAsDouble(i, j);
      }
    }
    return values;
  }
}
