package io.optim.core.internal.linear;

/**
 * Factors A + μI = U'U and solves with it, in storage that is used again for each factorisation.
 */
public final class Cholesky {
  private final double[][] u;

  /** Room for n × n matrices. */
  public Cholesky(int n) {
    u = new double[n][n];
  }

  /**
   * Factors A + μI from A's upper triangle, and returns whether it is positive definite. Row k is
   * A's less multiples of the rows above it: element-wise loops, which the JIT vectorises.
   */
  public boolean factor(double[][] a, double mu) {
    int n = u.length;
    for (int k = 0; k < n; k++) {
      double[] row = u[k];
      System.arraycopy(a[k], k, row, k, n - k);
      row[k] += mu;
      int p = 0;
      for (; p + 2 <= k; p += 2) {
        subtractRows(u[p], u[p + 1], k, row);
      }
      if (p < k) {
        subtractRow(u[p][k], u[p], k, row);
      }
      if (!(row[k] > 0 && Double.isFinite(row[k]))) {
        return false;
      }
      double inverse = 1 / Math.sqrt(row[k]);
      for (int j = k; j < n; j++) {
        row[j] *= inverse;
      }
    }
    return true;
  }

  /** x = −(A + μI)⁻¹ g, after a factorisation that succeeded. */
  public void solveNegated(double[] g, double[] x) {
    int n = u.length;
    Vectors.scale(-1, g, x);
    for (int k = 0; k < n; k++) {
      x[k] /= u[k][k];
      subtractRow(x[k], u[k], k + 1, x);
    }
    for (int k = n - 1; k >= 0; k--) {
      x[k] = (x[k] - Vectors.dot(u[k], x, k + 1, n)) / u[k][k];
    }
  }

  /** ln det (A + μI), after a factorisation that succeeded. */
  public double logDeterminant() {
    double sum = 0;
    for (int k = 0; k < u.length; k++) {
      sum += 2 * Math.log(u[k][k]);
    }
    return sum;
  }

  /** U'z, which has the covariance A + μI if z has I. */
  public double[] colour(double[] z) {
    double[] y = new double[z.length];
    for (int k = 0; k < z.length; k++) {
      subtractRow(-z[k], u[k], k, y);
    }
    return y;
  }

  /** The z of which y is the {@link #colour}. */
  public double[] whiten(double[] y) {
    double[] z = y.clone();
    for (int k = 0; k < z.length; k++) {
      z[k] /= u[k][k];
      subtractRow(z[k], u[k], k + 1, z);
    }
    return z;
  }

  /** The columns of U⁻¹, after a factorisation that succeeded. */
  public double[][] inverseColumns() {
    double[][] columns = new double[u.length][u.length];
    for (int k = 0; k < u.length; k++) {
      double[] column = columns[k];
      column[k] = 1;
      for (int p = 0; p < k; p++) {
        double c = u[p][k];
        double[] earlier = columns[p];
        for (int j = 0; j <= p; j++) {
          column[j] -= c * earlier[j];
        }
      }
      Vectors.scale(1 / u[k][k], column, column);
    }
    return columns;
  }

  private static void subtractRows(double[] first, double[] second, int k, double[] row) {
    double a = first[k];
    double b = second[k];
    for (int j = k; j < row.length; j++) {
      row[j] -= a * first[j] + b * second[j];
    }
  }

  private static void subtractRow(double c, double[] source, int from, double[] row) {
    for (int j = from; j < row.length; j++) {
      row[j] -= c * source[j];
    }
  }
}
