package io.optim.leastsquares.internal.solver;

import io.optim.core.Point;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * An estimate S of Σ r_i ∇²r_i, the term of ½∇²f that J'J leaves out and that matters when the
 * residuals are large. It uses the secant update of Dennis, Gay and Welsch's NL2SOL. Since J is not
 * stored, the change in the gradient that J'J explains is taken from the triangular factors.
 */
final class ResidualCurvature {
  private final double[][] matrix;

  ResidualCurvature(int n) {
    matrix = new double[n][n];
  }

  /** Returns Sv. */
  double[] times(double[] v) {
    double[] product = new double[v.length];
    Arrays.setAll(product, i -> Vectors.dot(matrix[i], v));
    return product;
  }

  /** Returns v'Sv. */
  double along(double[] v) {
    return Vectors.dot(v, times(v));
  }

  /** Returns row j of S, which the caller must not change. */
  double[] row(int j) {
    return matrix[j];
  }

  double diagonal(int j) {
    return matrix[j][j];
  }

  void clear() {
    IncrementalQr.clear(matrix);
  }

  /**
   * Applies the update S+ = τS + (w y' + y w') / y's − (w's) y y' / (y's)², where s is the step, y
   * is the change in J'r, and w = z − τSs. Then S+ s = z. The update is skipped unless y's > 0.
   */
  void update(Point from, Point to) {
    int n = matrix.length;
    double[] s = new double[n];
    double[] y = new double[n];
    Arrays.setAll(s, i -> to.x()[i] - from.x()[i]);
    Arrays.setAll(y, i -> (to.gradient()[i] - from.gradient()[i]) / 2);
    // z is the part of y that the mean of J'J at both ends does not explain.
    double[] z = y.clone();
    double[] explained = new double[n];
    for (Point end : List.of(from, to)) {
      IncrementalQr.transposeTimes(
          0.5, end.triangle(), IncrementalQr.times(end.triangle(), s), explained);
      Vectors.addScaled(z, -1, explained, z);
    }
    // The sizing factor τ lets S shrink with the residuals.
    double old = Math.abs(along(s));
    double tau = old > 0 ? Math.min(1, Math.abs(Vectors.dot(s, z)) / old) : 1;
    double ys = Vectors.dot(y, s);
    if (!(ys > 0)) {
      return;
    }
    double[] w = new double[n];
    Vectors.addScaled(z, -tau, times(s), w);
    Vectors.scale(1 / ys, y, y);
    double ws = Vectors.dot(w, s);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix[i][j] = tau * matrix[i][j] + w[i] * y[j] + y[i] * w[j] - ws * y[i] * y[j];
      }
    }
    if (!Vectors.isFinite(matrix)) {
      clear();
    }
  }
}
