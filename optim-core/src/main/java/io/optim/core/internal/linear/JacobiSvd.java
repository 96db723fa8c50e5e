package io.optim.core.internal.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A = Σ σ u v' by Hestenes's one-sided Jacobi method, which rotates pairs of A's columns until all
 * are orthogonal. A run's limits can end it at any stage.
 */
public final class JacobiSvd {
  /** A safeguard on the number of sweeps. Convergence is quadratic, and takes about ten. */
  private static final int MAX_SWEEPS = 60;

  private final double[] sigma;
  private final double[][] u;
  private final double[][] v;

  /** Decomposes a finite matrix that is stored by columns, and overwrites it. */
  public JacobiSvd(double[][] columns) {
    int n = columns.length;
    double largest = Arrays.stream(columns).mapToDouble(Vectors::maxAbs).max().orElse(0);
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    double[][] rotations = new double[n][n];
    for (int j = 0; j < n; j++) {
      Vectors.scale(1 / unit, columns[j], columns[j]);
      rotations[j][j] = 1;
    }
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
      rotated = sweep(columns, rotations);
    }
    double[] norms = Arrays.stream(columns).mapToDouble(Vectors::norm).toArray();
    int[] descending =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -norms[j]))
            .mapToInt(j -> j)
            .toArray();
    for (int j = 0; j < n; j++) {
      Vectors.scale(norms[j] > Double.MIN_NORMAL ? 1 / norms[j] : 0, columns[j], columns[j]);
    }
    sigma = Arrays.stream(descending).mapToDouble(j -> unit * norms[j]).toArray();
    u = Arrays.stream(descending).mapToObj(j -> columns[j]).toArray(double[][]::new);
    v = Arrays.stream(descending).mapToObj(j -> rotations[j]).toArray(double[][]::new);
  }

  /** Returns the singular values, in decreasing order. */
  public double[] values() {
    return sigma;
  }

  /** Returns each u as a row. One whose σ is lost in rounding is not orthogonal to the others. */
  public double[][] leftVectors() {
    return u;
  }

  /** Returns each v as a row. */
  public double[][] rightVectors() {
    return v;
  }

  /** Makes each pair of columns orthogonal in turn, and returns whether any was not so already. */
  private static boolean sweep(double[][] a, double[][] rotations) {
    double[] squares =
        Arrays.stream(a).mapToDouble(column -> Vectors.dot(column, column)).toArray();
    double rounding = Vectors.EPSILON * Vectors.EPSILON * Vectors.maxAbs(squares);
    boolean rotated = false;
    for (int i = 0; i < a.length; i++) {
      Checkpoints.before((long) a[i].length * (a.length - i));
      double tolerance = Vectors.EPSILON * Math.sqrt(a[i].length);
      for (int j = i + 1; j < a.length; j++) {
        double product = Math.min(squares[i], squares[j]) > rounding ? Vectors.dot(a[i], a[j]) : 0;
        if (Math.abs(product) > tolerance * Math.sqrt(Math.abs(squares[i] * squares[j]))) {
          double cot = (squares[j] - squares[i]) / (2 * product);
          double tan = Math.copySign(1, cot) / (Math.abs(cot) + Math.sqrt(1 + cot * cot));
          double cos = 1 / Math.sqrt(1 + tan * tan);
          rotate(a[i], a[j], cos, cos * tan);
          rotate(rotations[i], rotations[j], cos, cos * tan);
          squares[i] -= tan * product;
          squares[j] += tan * product;
          rotated = true;
        }
      }
    }
    return rotated;
  }

  /** Replaces x by cos x − sin y, and y by sin x + cos y. */
  static void rotate(double[] x, double[] y, double cos, double sin) {
    for (int k = 0; k < x.length; k++) {
      double xk = x[k];
      double yk = y[k];
      x[k] = cos * xk - sin * yk;
      y[k] = sin * xk + cos * yk;
    }
  }
}
