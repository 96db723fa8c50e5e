package io.optim.lab.internal.contour;

import io.optim.core.Bounds;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A function's values on a grid whose nodes are moved onto nearby valley floors and ridges. A
 * regular grid hits a narrow valley only here and there, which breaks its level lines into specks.
 */
final class SnappedGrid {
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  /**
   * This many steps of golden-section search locate an extremum to about a thousandth of a cell.
   */
  private static final int SECTIONS = 15;

  final int cells;
  final Node[][] nodes;

  /**
   * A node of the grid with the function's value there.
   *
   * @param extremum −1 if the node was moved to a minimum along one axis, 1 if it was moved to a
   *     maximum, and otherwise 0
   */
  record Node(double x, double y, double value, int extremum) {}

  private final DoubleBinaryOperator f;
  private final Bounds window;
  private final double[][] regular;

  SnappedGrid(DoubleBinaryOperator f, Bounds window, int cells) {
    this.f = f;
    this.window = window;
    this.cells = cells;
    regular = new double[cells + 1][cells + 1];
    nodes = new Node[cells + 1][cells + 1];
    for (int i = 0; i <= cells; i++) {
      for (int j = 0; j <= cells; j++) {
        regular[i][j] = f.applyAsDouble(coordinate(0, i), coordinate(1, j));
      }
    }
    for (int i = 0; i <= cells; i++) {
      for (int j = 0; j <= cells; j++) {
        nodes[i][j] = node(i, j);
      }
    }
  }

  /** Returns the finite values on the regular grid, in ascending order. */
  double[] sortedValues() {
    return Arrays.stream(regular)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /**
   * Returns node (i, j). If its value is an extremum among its neighbours along an axis, the node
   * is moved to the true extremum along that axis. Of two such axes, the more sharply curved is
   * used.
   */
  private Node node(int i, int j) {
    double x = coordinate(0, i);
    double y = coordinate(1, j);
    double xCurvature =
        i > 0 && i < cells
            ? curvatureAtExtremum(regular[i - 1][j], regular[i][j], regular[i + 1][j])
            : 0;
    double yCurvature =
        j > 0 && j < cells
            ? curvatureAtExtremum(regular[i][j - 1], regular[i][j], regular[i][j + 1])
            : 0;
    if (Math.abs(xCurvature) > Math.abs(yCurvature)) {
      double sign = Math.signum(xCurvature);
      double t =
          goldenSection(
              s -> sign * f.applyAsDouble(coordinate(0, i + s), coordinate(1, j)),
              sign * regular[i][j]);
      x = coordinate(0, i + t);
      return new Node(x, y, f.applyAsDouble(x, y), xCurvature > 0 ? -1 : 1);
    }
    if (yCurvature != 0) {
      double sign = Math.signum(yCurvature);
      double t =
          goldenSection(
              s -> sign * f.applyAsDouble(coordinate(0, i), coordinate(1, j + s)),
              sign * regular[i][j]);
      y = coordinate(1, j + t);
      return new Node(x, y, f.applyAsDouble(x, y), yCurvature > 0 ? -1 : 1);
    }
    return new Node(x, y, regular[i][j], 0);
  }

  /** Returns the second difference if the middle value is an extremum, and otherwise 0. */
  private static double curvatureAtExtremum(double before, double here, double after) {
    double secondDifference = before - 2 * here + after;
    boolean extreme = (here < before && here <= after) || (here > before && here >= after);
    return extreme && Double.isFinite(secondDifference) ? secondDifference : 0;
  }

  /**
   * Returns a minimiser of φ between −1 and 1, given that φ(0) is below the values at both ends.
   */
  private static double goldenSection(DoubleUnaryOperator phi, double atZero) {
    double a = -1;
    double b = 1;
    double best = 0;
    double bestValue = atZero;
    for (int k = 0; k < SECTIONS; k++) {
      double t = best + GOLDEN * ((b - best > best - a ? b : a) - best);
      double value = phi.applyAsDouble(t);
      double worse = value < bestValue ? best : t;
      best = value < bestValue ? t : best;
      bestValue = value < bestValue ? value : bestValue;
      a = worse < best ? worse : a;
      b = worse > best ? worse : b;
    }
    return best;
  }

  private double coordinate(int axis, double index) {
    return window.interpolate(axis, index / cells);
  }
}
