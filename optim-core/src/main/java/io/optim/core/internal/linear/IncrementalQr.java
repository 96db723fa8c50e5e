package io.optim.core.internal.linear;

import java.util.Arrays;

/**
 * Builds the upper triangular factor R of a tall matrix A = QR by Householder reflections, from one
 * block of A's rows at a time. Since ‖Av‖ = ‖Rv‖ for every v, R can stand for A in a least-squares
 * problem. A is never stored whole, and no digits are lost as they are in forming A'A. R is square,
 * and is stored by rows.
 */
public final class IncrementalQr {
  /**
   * A column whose sum of squares is between these limits can multiply a column of nearly any size
   * without overflow or underflow. Any other column is rescaled first.
   */
  private static final double MIN_SAFE_SQUARES = 1e-40;

  private static final double MAX_SAFE_SQUARES = 1e40;

  private IncrementalQr() {}

  /** Resets R to zero, the factor of a matrix without rows. */
  public static void clear(double[][] r) {
    for (double[] row : r) {
      Arrays.fill(row, 0);
    }
  }

  /**
   * Updates R with a block of the given number of rows. The block is stored by columns, and is
   * overwritten.
   */
  public static void addColumnBlock(double[][] r, double[][] columns, int rows) {
    for (int j = 0; j < r.length; j++) {
      Checkpoints.before((long) rows * (r.length - j));
      double[] v = columns[j];
      double squares = Vectors.dot(v, v, 0, rows);
      double unit = 1;
      if (!(squares > MIN_SAFE_SQUARES
          && squares < MAX_SAFE_SQUARES
          && r[j][j] * r[j][j] < MAX_SAFE_SQUARES)) {
        unit = rescale(v, rows, r[j][j]);
        squares = Vectors.dot(v, v, 0, rows);
      }
      if (squares == 0) {
        continue;
      }
      // The reflection along (α − β, v) takes (α, v) to (β, 0).
      double alpha = r[j][j] / unit;
      double beta = -Math.copySign(Math.sqrt(alpha * alpha + squares), alpha);
      double head = alpha - beta;
      for (int k = j + 1; k < r.length; k++) {
        double weight = (head * r[j][k] + Vectors.dot(v, columns[k], 0, rows)) / beta / head;
        r[j][k] += weight * head;
        addScaled(weight, v, columns[k], rows);
      }
      r[j][j] = beta * unit;
    }
  }

  /** Updates R with a block that is stored by rows, such as another triangular factor. */
  public static void addRows(double[][] r, double[][] rows) {
    double[][] columns = new double[r.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < r.length; j++) {
        columns[j][i] = rows[i][j];
      }
    }
    addColumnBlock(r, columns, rows.length);
  }

  /** Returns column j of R, which has the same norm as column j of A. */
  public static double[] column(double[][] r, int j) {
    double[] column = new double[r.length];
    Arrays.setAll(column, i -> r[i][j]);
    return column;
  }

  /** Returns Rv. If v is shorter than a row of R, its missing entries count as zero. */
  public static double[] times(double[][] r, double[] v) {
    double[] product = new double[r.length];
    Arrays.setAll(product, i -> Vectors.dot(r[i], v, i, v.length));
    return product;
  }

  /** Writes as many leading entries of c R'w as {@code out} holds. */
  public static void transposeTimes(double c, double[][] r, double[] w, double[] out) {
    Arrays.fill(out, 0);
    for (int i = 0; i < out.length; i++) {
      Vectors.addScaled(out, c * w[i], r[i], out);
    }
  }

  /** Writes the gradient 2 J'r of ‖r‖², given the triangular factor of [J r]. */
  public static void gradient(double[][] r, double[] gradient) {
    transposeTimes(2, r, column(r, gradient.length), gradient);
  }

  /**
   * Divides v by the power of two that brings the largest of its entries and the pivot near 1, and
   * returns that power.
   */
  private static double rescale(double[] v, int rows, double pivot) {
    double largest = Math.abs(pivot);
    for (int i = 0; i < rows; i++) {
      largest = Math.max(largest, Math.abs(v[i]));
    }
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    for (int i = 0; i < rows; i++) {
      v[i] /= unit;
    }
    return unit;
  }

  private static void addScaled(double c, double[] v, double[] sum, int rows) {
    for (int i = 0; i < rows; i++) {
      sum[i] += c * v[i];
    }
  }
}
