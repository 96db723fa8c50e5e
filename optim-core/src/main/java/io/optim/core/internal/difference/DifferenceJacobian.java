package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The Jacobian of a vector function r by finite differences that stay within its bounds, stored as
 * one array for each column. Central differences search for their own steps, so that they work in
 * any units and under noise.
 */
public final class DifferenceJacobian {
  /**
   * The relative step of a forward difference: √ε, where truncation and rounding errors balance.
   */
  private static final double FORWARD_STEP = Math.sqrt(Vectors.EPSILON);

  /** The most trials of a central step, which is enough to cross twenty orders of magnitude. */
  private static final int MAX_ROUNDS = 10;

  private final DifferenceBounds bounds;
  private final UnaryOperator<double[][]> function;
  private final IntToDoubleFunction scale;
  private final int[] movable;
  private final JacobianColumnStep[] steps;

  /**
   * Prepares the differences of a function of n variables within the given bounds.
   *
   * @param function evaluates a batch of points, and may keep their arrays
   * @param scale the size that each variable is taken to have near zero
   */
  public DifferenceJacobian(
      UnaryOperator<double[][]> function,
      IntToDoubleFunction lower,
      IntToDoubleFunction upper,
      int n,
      IntToDoubleFunction scale) {
    this.function = function;
    bounds = new DifferenceBounds(lower, upper);
    this.scale = scale;
    movable = bounds.movable(n);
    steps = new JacobianColumnStep[n];
    Arrays.setAll(steps, j -> new JacobianColumnStep());
  }

  /**
   * Writes the columns J_j = (r(x + h e_j) − r) / h, and returns whether each is finite and not
   * zero.
   */
  public boolean forward(double[] x, double[] r, double[][] columns) {
    double[][] points = new double[movable.length][];
    for (int k = 0; k < points.length; k++) {
      int j = movable[k];
      points[k] = moved(x, j, bounds.forwardCoordinate(x, j, FORWARD_STEP * size(x, j)));
    }
    double[][] values = function.apply(points);
    boolean usable = true;
    for (int k = 0; k < points.length; k++) {
      int j = movable[k];
      double h = points[k][j] - x[j];
      double[] there = values[k];
      Arrays.setAll(columns[j], i -> (there[i] - r[i]) / h);
      double norm = Vectors.norm(columns[j]);
      usable &= norm > 0 && Double.isFinite(norm);
    }
    return usable;
  }

  /**
   * Writes the columns J_j = (r(x + h e_j) − r(x − h e_j)) / 2h. Near a bound it uses two points on
   * the same side instead.
   */
  public void central(double[] x, double[] r, double[][] columns) {
    int[] pending = movable;
    Arrays.stream(pending).forEach(j -> steps[j].begin(x[j], size(x, j)));
    double[] slopeChanges = new double[x.length];
    for (int round = 1; pending.length > 0; round++) {
      double[][] points = new double[2 * pending.length][];
      for (int k = 0; k < points.length; k++) {
        int j = pending[k / 2];
        points[k] = moved(x, j, bounds.stencilCoordinate(x, j, steps[j].length(), k % 2));
      }
      double[][] values = function.apply(points);
      for (int k = 0; k < pending.length; k++) {
        int j = pending[k];
        double a = points[2 * k][j] - x[j];
        double b = points[2 * k + 1][j] - x[j];
        slopeChanges[j] = slopes(r, a, values[2 * k], b, values[2 * k + 1], columns[j]);
      }
      double termSize = termSize(x, r, columns);
      pending =
          round == MAX_ROUNDS
              ? new int[0]
              : Arrays.stream(pending)
                  .filter(j -> steps[j].adjust(Vectors.norm(columns[j]), slopeChanges[j], termSize))
                  .toArray();
    }
  }

  /**
   * Writes the slopes at 0 of the parabolas through r at the offsets 0, a and b, and returns the
   * norm of the change in slope between the two chords.
   */
  private static double slopes(
      double[] r, double a, double[] atA, double b, double[] atB, double[] column) {
    double[] slopeChange = new double[r.length];
    for (int i = 0; i < r.length; i++) {
      double slopeA = (atA[i] - r[i]) / a;
      double slopeB = (atB[i] - r[i]) / b;
      slopeChange[i] = slopeB - slopeA;
      // If the domain ends within the step, a one-sided difference must serve.
      column[i] =
          Double.isFinite(slopeChange[i]) && a != b
              ? slopeA - slopeChange[i] * (a / (b - a))
              : Double.isFinite(slopeA) ? slopeA : slopeB;
    }
    return Vectors.norm(slopeChange);
  }

  /**
   * Returns ‖r‖ + Σ |x_j| ‖J_j‖, the size of the terms that cancel in r and set its rounding error.
   */
  private double termSize(double[] x, double[] r, double[][] columns) {
    return Vectors.norm(r)
        + Arrays.stream(movable)
            .mapToDouble(j -> Math.abs(x[j]) * Vectors.norm(columns[j]))
            .filter(Double::isFinite)
            .sum();
  }

  private double size(double[] x, int j) {
    return Vectors.magnitude(x[j], scale.applyAsDouble(j));
  }

  private static double[] moved(double[] x, int j, double coordinate) {
    double[] point = x.clone();
    point[j] = coordinate;
    return point;
  }
}
