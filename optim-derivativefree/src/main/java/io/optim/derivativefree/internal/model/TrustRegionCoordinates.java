package io.optim.derivativefree.internal.model;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Coordinates z in which the region of trust is the unit ball: x = centre + Σ z_k a_k, for the axes
 * a_k of an ellipsoid.
 */
final class TrustRegionCoordinates {
  private double[][] axes;

  /** The rows of the inverse: z_k = dual_k'(x − centre). */
  private double[][] duals;

  /** Along each variable that has a length above 0. */
  TrustRegionCoordinates(double[] lengths) {
    int[] free = IntStream.range(0, lengths.length).filter(j -> lengths[j] > 0).toArray();
    axes = new double[free.length][lengths.length];
    duals = new double[free.length][lengths.length];
    for (int k = 0; k < free.length; k++) {
      axes[k][free[k]] = lengths[free[k]];
      duals[k][free[k]] = 1 / lengths[free[k]];
    }
  }

  int dimension() {
    return axes.length;
  }

  double[] toBall(double[] step) {
    return Vectors.times(duals, step);
  }

  double[] toStep(double[] z) {
    return combination(axes, z);
  }

  /** ∂x_j/∂z. */
  double[] row(int j) {
    return Arrays.stream(axes).mapToDouble(axis -> axis[j]).toArray();
  }

  /** The axes, as steps in x. */
  double[][] axes() {
    return Vectors.copy(axes);
  }

  /** Turns the axes to the given orthonormal directions of the ball, and stretches each. */
  void reshape(double[][] directions, double[] stretches) {
    double[][] newAxes = new double[axes.length][];
    double[][] newDuals = new double[axes.length][];
    for (int k = 0; k < axes.length; k++) {
      newAxes[k] = combination(axes, directions[k]);
      newDuals[k] = combination(duals, directions[k]);
      Vectors.scale(stretches[k], newAxes[k], newAxes[k]);
      Vectors.scale(1 / stretches[k], newDuals[k], newDuals[k]);
    }
    axes = newAxes;
    duals = newDuals;
  }

  static double[] combination(double[][] rows, double[] weights) {
    double[] sum = new double[rows[0].length];
    for (int k = 0; k < rows.length; k++) {
      Vectors.addScaled(sum, weights[k], rows[k], sum);
    }
    return sum;
  }
}
