package io.optim.core.internal.linear;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A = Σ λ q q' by Householder's reduction to tridiagonal form and the implicit QL iteration, for a
 * large matrix whose entries are at most of order 1. A run's limits can end it at any stage.
 */
final class TridiagonalQl {
  /** A safeguard on the iterations for one eigenvalue, which usually number two. */
  private static final int MAX_ITERATIONS = 100;

  private final int n;
  private final double[] diagonal;

  /** Entry k couples rows k and k + 1. */
  private final double[] offDiagonal;

  /** The rows are the basis in which A is tridiagonal, and in the end its eigenvectors. */
  private final double[][] q;

  private final int[] descending;

  TridiagonalQl(double[][] symmetric) {
    n = symmetric.length;
    diagonal = new double[n];
    offDiagonal = new double[n];
    q = new double[n][n];
    IntStream.range(0, n).forEach(i -> q[i][i] = 1);
    tridiagonalize(Vectors.copy(symmetric));
    double negligible = Vectors.EPSILON * (Vectors.maxAbs(diagonal) + Vectors.maxAbs(offDiagonal));
    for (int first = 0; first < n; first++) {
      for (int k = 0; k < MAX_ITERATIONS && Math.abs(offDiagonal[first]) > negligible; k++) {
        int last = first + 1;
        while (Math.abs(offDiagonal[last]) > negligible) {
          last++;
        }
        iterate(first, last);
      }
    }
    descending =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -diagonal[i]))
            .mapToInt(i -> i)
            .toArray();
  }

  /** Returns eigenvalue k, counting from the largest. */
  double value(int k) {
    return diagonal[descending[k]];
  }

  double[] vector(int k) {
    return q[descending[k]].clone();
  }

  /**
   * Replaces A by HAH for each row k, where H = I − 2vv' leaves one entry right of the diagonal.
   */
  private void tridiagonalize(double[][] a) {
    for (int k = 0; k < n; k++) {
      Checkpoints.before((long) n * (n - k));
      diagonal[k] = a[k][k];
      double[] v = new double[n];
      System.arraycopy(a[k], k + 1, v, k + 1, n - k - 1);
      double norm = Vectors.norm(v);
      if (norm <= Double.MIN_NORMAL) {
        continue;
      }
      offDiagonal[k] = -Math.copySign(norm, v[k + 1]);
      v[k + 1] -= offDiagonal[k];
      Vectors.scale(1 / Vectors.norm(v), v, v);
      // HAH = A − 2 (v w' + w v'), with w = Av − (v'Av) v.
      double[] w = new double[n];
      double[] reflected = new double[n];
      for (int i = k + 1; i < n; i++) {
        Vectors.addScaled(w, v[i], a[i], w, k + 1, n);
        Vectors.addScaled(reflected, v[i], q[i], reflected);
      }
      Vectors.addScaled(w, -Vectors.dot(v, w), v, w);
      for (int i = k + 1; i < n; i++) {
        Vectors.addScaled(a[i], -2 * v[i], w, a[i], k + 1, n);
        Vectors.addScaled(a[i], -2 * w[i], v, a[i], k + 1, n);
        Vectors.addScaled(q[i], -2 * v[i], reflected, q[i]);
      }
    }
  }

  /** Takes one QL step with Wilkinson's shift on the unreduced block of the rows first to last. */
  private void iterate(int first, int last) {
    Checkpoints.before((long) n * (last - first));
    double cot = (diagonal[first + 1] - diagonal[first]) / (2 * offDiagonal[first]);
    double g =
        diagonal[last]
            - diagonal[first]
            + offDiagonal[first] / (cot + Math.copySign(Math.hypot(cot, 1), cot));
    double sin = 1;
    double cos = 1;
    double p = 0;
    for (int i = last - 1; i >= first; i--) {
      double bulge = sin * offDiagonal[i];
      double b = cos * offDiagonal[i];
      double length = Math.hypot(bulge, g);
      offDiagonal[i + 1] = i + 1 == last ? 0 : length;
      if (length == 0) {
        diagonal[i + 1] -= p;
        return;
      }
      sin = bulge / length;
      cos = g / length;
      g = diagonal[i + 1] - p;
      double r = (diagonal[i] - g) * sin + 2 * cos * b;
      p = sin * r;
      diagonal[i + 1] = g + p;
      g = cos * r - b;
      JacobiSvd.rotate(q[i], q[i + 1], cos, sin);
    }
    diagonal[first] -= p;
    offDiagonal[first] = g;
  }
}
