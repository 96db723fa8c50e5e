package io.optim.core.internal.linear;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A = Σ λ q q' by Jacobi's rotations. It always converges, and with its relative test it keeps the
 * digits of a small eigenvalue of a badly scaled definite matrix (Demmel and Veselić, 1992).
 */
final class Jacobi {
  /** A safeguard on the number of sweeps. Convergence is quadratic, and takes about ten. */
  private static final int MAX_SWEEPS = 60;

  /** An entry a_ij below this fraction of √|a_ii a_jj| no longer affects the eigenvalues. */
  private static final double UNIT_ROUNDOFF = 0x1p-53;

  private final double[][] a;
  private final double[][] q;
  private final int[] descending;

  Jacobi(double[][] symmetric) {
    int n = symmetric.length;
    a = Vectors.copy(symmetric);
    q = new double[n][n];
    IntStream.range(0, n).forEach(i -> q[i][i] = 1);
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
      rotated = false;
      for (int i = 0; i < n; i++) {
        Checkpoints.before((long) n * (n - i));
        for (int j = i + 1; j < n; j++) {
          if (Math.abs(a[i][j])
              > UNIT_ROUNDOFF * Math.sqrt(Math.abs(a[i][i])) * Math.sqrt(Math.abs(a[j][j]))) {
            annihilate(i, j);
            rotated = true;
          }
        }
      }
    }
    descending =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -a[i][i]))
            .mapToInt(i -> i)
            .toArray();
  }

  /** Returns eigenvalue k, counting from the largest. */
  double value(int k) {
    return a[descending[k]][descending[k]];
  }

  double[] vector(int k) {
    return q[descending[k]].clone();
  }

  /** Makes a_ij zero by the rotation through θ with cot 2θ = (a_jj − a_ii) / 2a_ij; t is tan θ. */
  private void annihilate(int i, int j) {
    double cot = (a[j][j] / 2 - a[i][i] / 2) / a[i][j];
    double t = Math.copySign(1, cot) / (Math.abs(cot) + Math.hypot(1, cot));
    double aii = a[i][i] - t * a[i][j];
    double ajj = a[j][j] + t * a[i][j];
    rotate(a[i], a[j], t);
    rotate(q[i], q[j], t);
    a[i][i] = aii;
    a[j][j] = ajj;
    a[i][j] = 0;
    a[j][i] = 0;
    for (int k = 0; k < a.length; k++) {
      a[k][i] = a[i][k];
      a[k][j] = a[j][k];
    }
  }

  private static void rotate(double[] u, double[] v, double t) {
    double c = 1 / Math.hypot(1, t);
    for (int k = 0; k < u.length; k++) {
      double uk = u[k];
      u[k] = c * (uk - t * v[k]);
      v[k] = c * (v[k] + t * uk);
    }
  }
}
