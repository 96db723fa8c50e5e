package io.optim.derivativefree.internal.model;

import io.optim.core.internal.CancellationToken;
import io.optim.core.internal.linear.SymmetricEigen;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The quadratic model q(z) = c + g'z + ½ z'Hz of the change in f from the centre of the trust
 * region, in the coordinates of {@link TrustRegionCoordinates}.
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never compared.
record QuadraticModel(double c, double[] g, double[][] h) {
  static QuadraticModel zero(int n) {
    return new QuadraticModel(0, new double[n], new double[n][n]);
  }

  /** Returns q(z) − q(0). */
  double change(double[] z) {
    return Vectors.dot(g, z) + Vectors.dot(z, Vectors.times(h, z)) / 2;
  }

  /** The eigenvalues of a symmetric matrix in descending order, and their eigenvectors as rows. */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never compared.
  record Eigensystem(double[] values, double[][] vectors) {}

  Eigensystem eigensystem() {
    return eigensystem(h);
  }

  /**
   * Decomposes a symmetric matrix, which is read from its lower triangle and scaled to entries of
   * at most 1 first. Every loop over models passes here, so this is where a stop or a time limit is
   * noticed between calls of f.
   */
  static Eigensystem eigensystem(double[][] matrix) {
    CancellationToken.current().checkpoint();
    int n = matrix.length;
    double size =
        Math.max(
            Double.MIN_NORMAL, Arrays.stream(matrix).mapToDouble(Vectors::maxAbs).max().orElse(0));
    double[][] scaled = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        scaled[i][j] = matrix[i][j] / size;
        scaled[j][i] = scaled[i][j];
      }
    }
    SymmetricEigen decomposition = SymmetricEigen.of(scaled);
    return new Eigensystem(
        IntStream.range(0, n).mapToDouble(k -> size * decomposition.value(k)).toArray(),
        IntStream.range(0, n).mapToObj(decomposition::vector).toArray(double[][]::new));
  }
}
