package io.optim.lab.internal.terrain;

import io.optim.core.Bounds;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A function's values on a grid whose nodes have slid onto the floors of valleys and the crests of
 * ridges. A plain grid hits a narrow valley here and there, and breaks its level lines into specks.
 */
final class Mesh {
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  /** So many golden sections find the floor to a thousandth of a cell. */
  private static final int SECTIONS = 15;

  final int cells;
  final Node[][] nodes;

  /**
   * A place and its value.
   *
   * @param fold −1 on a floor, 1 on a crest, and otherwise 0
   */
  record Node(double x, double y, double value, int fold) {}

  private final DoubleBinaryOperator f;
  private final Bounds window;
  private final double[][] plain;

  Mesh(DoubleBinaryOperator f, Bounds window, int cells) {
    this.f = f;
    this.window = window;
    this.cells = cells;
    plain = new double[cells + 1][cells + 1];
    nodes = new Node[cells + 1][cells + 1];
    for (int i = 0; i <= cells; i++) {
      for (int j = 0; j <= cells; j++) {
        plain[i][j] = f.applyAsDouble(coordinate(0, i), coordinate(1, j));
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
    return Arrays.stream(plain)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /** A node slides along the axis on which it is the sharper extremum. */
  private Node node(int i, int j) {
    double x = coordinate(0, i);
    double y = coordinate(1, j);
    double across = i > 0 && i < cells ? bend(plain[i - 1][j], plain[i][j], plain[i + 1][j]) : 0;
    double up = j > 0 && j < cells ? bend(plain[i][j - 1], plain[i][j], plain[i][j + 1]) : 0;
    if (Math.abs(across) > Math.abs(up)) {
      double sign = Math.signum(across);
      double t =
          slide(
              s -> sign * f.applyAsDouble(coordinate(0, i + s), coordinate(1, j)),
              sign * plain[i][j]);
      x = coordinate(0, i + t);
      return new Node(x, y, f.applyAsDouble(x, y), across > 0 ? -1 : 1);
    }
    if (up != 0) {
      double sign = Math.signum(up);
      double t =
          slide(
              s -> sign * f.applyAsDouble(coordinate(0, i), coordinate(1, j + s)),
              sign * plain[i][j]);
      y = coordinate(1, j + t);
      return new Node(x, y, f.applyAsDouble(x, y), up > 0 ? -1 : 1);
    }
    return new Node(x, y, plain[i][j], 0);
  }

  /** The second difference if the middle value is an extremum, and otherwise 0. */
  private static double bend(double before, double here, double after) {
    double bend = before - 2 * here + after;
    boolean extreme = (here < before && here <= after) || (here > before && here >= after);
    return extreme && Double.isFinite(bend) ? bend : 0;
  }

  /** Where φ is least between −1 and 1, given that φ(0) is below both ends. */
  private static double slide(DoubleUnaryOperator phi, double atZero) {
    double a = -1;
    double b = 1;
    double best = 0;
    double least = atZero;
    for (int k = 0; k < SECTIONS; k++) {
      double t = best + GOLDEN * ((b - best > best - a ? b : a) - best);
      double value = phi.applyAsDouble(t);
      double worse = value < least ? best : t;
      best = value < least ? t : best;
      least = value < least ? value : least;
      a = worse < best ? worse : a;
      b = worse > best ? worse : b;
    }
    return best;
  }

  private double coordinate(int axis, double index) {
    return window.interpolate(axis, index / cells);
  }
}
