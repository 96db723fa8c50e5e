package io.optim.core.internal.linear;

/**
 * The Cholesky factorisation A + μI = U'U of a dense symmetric matrix. An instance reuses its
 * storage for each factorisation. All methods but {@link #factor} require that the last
 * factorisation has succeeded.
 */
public final class Cholesky {
  private final double[][] u;

  /** Allocates the storage for n × n matrices. */
  public Cholesky(int n) {
    u = new double[n][n];
  }

  /**
   * Factors A + μI, reading only the upper triangle of A, and returns whether it is positive
   * definite. Row k of U comes from that of A by subtracting multiples of the rows above it, in
   * element-wise loops that the JIT compiler vectorises.
   */
  public boolean factor(double[][] a, double mu) {
    int n = u.length;
    for (int k = 0; k < n; k++) {
      Checkpoints.before((long) k * (n - k));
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

  /** Writes x = −(A + μI)⁻¹ g. The two arrays may be the same. */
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

  /** Returns ln det(A + μI). */
  public double logDeterminant() {
    double sum = 0;
    for (int k = 0; k < u.length; k++) {
      sum += 2 * Math.log(u[k][k]);
    }
    return sum;
  }

  /** Returns U'z, which has the covariance A + μI if z has the covariance I. */
  public double[] colour(double[] z) {
    double[] y = new double[z.length];
    for (int k = 0; k < z.length; k++) {
      subtractRow(-z[k], u[k], k, y);
    }
    return y;
  }

  /** Returns the solution z of U'z = y, which undoes {@link #colour}. */
  public double[] whiten(double[] y) {
    double[] z = y.clone();
    for (int k = 0; k < z.length; k++) {
      z[k] /= u[k][k];
      subtractRow(z[k], u[k], k + 1, z);
    }
    return z;
  }

  /** Returns the columns of U⁻¹. */
  public double[][] inverseColumns() {
    double[][] columns = new double[u.length][u.length];
    for (int k = 0; k < u.length; k++) {
      Checkpoints.before((long) k * k);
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
