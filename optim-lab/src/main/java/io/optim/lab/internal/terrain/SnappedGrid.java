package io.optim.lab.internal.terrain;

import io.optim.core.Bounds;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A function's values on a grid whose nodes have slid onto the floors of valleys and the crests of
 * ridges. A plain grid hits a narrow valley here and there, and breaks its level lines into specks.
 */
final class SnappedGrid {
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  /** So many golden sections find the floor to a thousandth of a cell. */
  private static final int SECTIONS = 15;

  final int cells;
  final Node[][] nodes;

  /**
   * A place and its value.
   *
   * @param extremum −1 on a floor, 1 on a crest, and otherwise 0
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

  /** The finite values of the plain grid, in order. */
  double[] sortedValues() {
    return Arrays.stream(regular)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /** A node slides along the axis on which it is the sharper extremum. */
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

  /** The second difference if the middle value is an extremum, and otherwise 0. */
  private static double curvatureAtExtremum(double before, double here, double after) {
    double secondDifference = before - 2 * here + after;
    boolean extreme = (here < before && here <= after) || (here > before && here >= after);
    return extreme && Double.isFinite(secondDifference) ? secondDifference : 0;
  }

  /** Where φ is least between −1 and 1, given that φ(0) is below both ends. */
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
