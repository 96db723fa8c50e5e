package io.optim.lab.plot;

import io.optim.core.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Level lines of a function on a grid, by marching squares. */
final class Contours {
  private static final int CELLS = 260;
  private static final int LEVELS = 16;

  private final Bounds window;
  private final double[][] grid = new double[CELLS + 1][CELLS + 1];

  Contours(DoubleBinaryOperator f, Bounds window) {
    this.window = window;
    for (int i = 0; i <= CELLS; i++) {
      for (int j = 0; j <= CELLS; j++) {
        grid[i][j] = f.applyAsDouble(coordinate(0, i), coordinate(1, j));
      }
    }
  }

  /**
   * Levels at quantiles of the grid's values, crowded towards the best. Equal steps in f would
   * spend every line on the walls of a narrow valley and none on its floor.
   */
  double[] levels(boolean maximizing) {
    double[] sorted =
        Arrays.stream(grid)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return IntStream.rangeClosed(1, sorted.length == 0 ? 0 : LEVELS)
        .mapToDouble(k -> Math.pow(k / (LEVELS + 0.3), 2.2))
        .map(share -> sorted[(int) ((maximizing ? 1 - share : share) * (sorted.length - 1))])
        .distinct()
        .toArray();
  }

  /** The segments of one level: two ends, then a NaN that lifts the pen. */
  List<double[]> segments(double level) {
    int[][] corners = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < CELLS; i++) {
      for (int j = 0; j < CELLS; j++) {
        if (!Double.isFinite(grid[i][j] + grid[i + 1][j] + grid[i][j + 1] + grid[i + 1][j + 1])) {
          continue;
        }
        for (int edge = 0; edge < 4; edge++) {
          int[] p = corners[edge];
          int[] q = corners[edge + 1];
          double a = grid[i + p[0]][j + p[1]];
          double b = grid[i + q[0]][j + q[1]];
          if ((a > level) != (b > level)) {
            double t = (level - a) / (b - a);
            double x = coordinate(0, i + p[0] + t * (q[0] - p[0]));
            points.add(new double[] {x, coordinate(1, j + p[1] + t * (q[1] - p[1]))});
            if (points.size() % 3 == 2) {
              points.add(new double[] {x, Double.NaN});
            }
          }
        }
      }
    }
    return points;
  }

  private double coordinate(int axis, double index) {
    return window.interpolate(axis, index / CELLS);
  }
}
