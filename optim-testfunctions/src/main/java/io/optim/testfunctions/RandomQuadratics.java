package io.optim.testfunctions;

import io.optim.core.Bounds;
import io.optim.core.function.Quadratic;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * Creates random positive-definite quadratics ½ (x − m)'A(x − m) from a seed. The minimiser m lies
 * in [−1, 1]ⁿ.
 */
final class RandomQuadratics {
  /** With a larger condition number the matrix would be singular to double precision. */
  private static final double MAX_CONDITION = 1e15;

  private RandomQuadratics() {}

  /**
   * Returns a quadratic with A = LL' for a random triangular L. The entries below the diagonal of L
   * shrink as n grows, since A would otherwise be singular to within rounding.
   */
  static TestFunction ofFactor(int n, long seed) {
    Checks.atLeast(TestFunctionMessages.QUADRATIC_DIMENSION, n, 1);
    Checks.heapHolds(TestFunctionMessages.DENSE_QUADRATIC, n, 4);
    Random random = new Random(seed);
    double[][] l = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        l[i][j] = (2 * random.nextDouble() - 1) * 2 / Math.sqrt(n);
      }
      l[i][i] = 1 + random.nextDouble();
    }
    return of("random-quadratic", l, random);
  }

  /**
   * Returns a quadratic with A = Q Λ Q', whose eigenvalues are spaced geometrically from 1 to the
   * condition number.
   */
  static TestFunction ofCondition(int n, double condition, long seed) {
    Checks.atLeast(TestFunctionMessages.CONDITIONED_QUADRATIC_DIMENSION, n, 2);
    Checks.heapHolds(TestFunctionMessages.DENSE_QUADRATIC, n, 4);
    Checks.require(
        condition >= 1 && condition <= MAX_CONDITION,
        TestFunctionMessages.CONDITION_NUMBER,
        TestFunctionMessages.RANGE.with(1, MAX_CONDITION),
        condition);
    Random random = new Random(seed);
    double[][] l = rotation(n, random);
    for (double[] row : l) {
      Arrays.setAll(row, j -> row[j] * Math.pow(condition, j / (2.0 * (n - 1))));
    }
    return of("conditioned-quadratic", l, random);
  }

  /** Returns a random orthogonal matrix, the factor Q of a matrix with Gaussian entries. */
  static double[][] rotation(int n, Random random) {
    double[][] gaussian = new double[n][n];
    for (double[] row : gaussian) {
      Arrays.setAll(row, j -> random.nextGaussian());
    }
    return new QRDecomposition(new Array2DRowRealMatrix(gaussian, false)).getQ().getData();
  }

  private static TestFunction of(String name, double[][] l, Random random) {
    int n = l.length;
    double[] m = new double[n];
    Arrays.setAll(m, i -> 2 * random.nextDouble() - 1);
    double[][] a = new double[n][n];
    double[] b = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        a[i][j] = Vectors.dot(l[i], l[j]);
      }
      b[i] = -Vectors.dot(a[i], m);
    }
    return new TestFunction(
        name,
        Quadratic.of(a, b, -Vectors.dot(b, m) / 2),
        List.of(new double[n], Vectors.filled(n, 4)),
        Bounds.cube(n, -5, 5),
        List.of(Minimum.at(0, m)));
  }
}
