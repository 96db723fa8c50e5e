package io.optim.derivativefree.internal.model;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The coordinates z in which the ellipsoidal trust region is the unit ball. A point is x = centre +
 * Σ z_k a_k, where the a_k are the axes of the ellipsoid. Fixed variables have no axis.
 */
final class TrustRegionCoordinates {
  private double[][] axes;

  /** The dual basis of the axes, so that z_k = dual_k'(x − centre). */
  private double[][] duals;

  /** Creates an ellipsoid with one axis along each variable whose length is positive. */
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

  /** Converts a step in x to these coordinates. */
  double[] toBall(double[] step) {
    return Vectors.times(duals, step);
  }

  /** Converts a point in these coordinates to a step in x. */
  double[] toStep(double[] z) {
    return combination(axes, z);
  }

  /** Returns the gradient of the variable x_j with respect to z. */
  double[] row(int j) {
    return Arrays.stream(axes).mapToDouble(axis -> axis[j]).toArray();
  }

  /** Returns a copy of the axes, as steps in x. */
  double[][] axes() {
    return Vectors.copy(axes);
  }

  /**
   * Rotates the axes to the given orthonormal directions in z, and multiplies each by its stretch.
   */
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

  /** Returns the weighted sum of the rows. */
  static double[] combination(double[][] rows, double[] weights) {
    double[] sum = new double[rows[0].length];
    for (int k = 0; k < rows.length; k++) {
      Vectors.addScaled(sum, weights[k], rows[k], sum);
    }
    return sum;
  }
}
