package io.optim.core.internal.linear;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** The eigendecomposition A = Σ λ q q' of a symmetric matrix with finite entries. */
public final class SymmetricEigen {
  /**
   * The largest matrix for Jacobi's method. Beyond it, the method's accuracy in small eigenvalues
   * costs seconds.
   */
  private static final int MAX_JACOBI_SIZE = 200;

  /** Commons Math cannot be interrupted, but up to this size it takes a tenth of a second. */
  private static final int MAX_UNINTERRUPTED_SIZE = 200;

  private final IntToDoubleFunction values;
  private final IntFunction<double[]> vectors;

  private SymmetricEigen(IntToDoubleFunction values, IntFunction<double[]> vectors) {
    this.values = values;
    this.vectors = vectors;
  }

  /**
   * Decomposes a matrix whose entries are at most of order 1, with absolute errors of the order of
   * rounding. It uses the QL iteration, or Jacobi's method if that does not converge.
   */
  public static SymmetricEigen of(double[][] a) {
    if (a.length > MAX_UNINTERRUPTED_SIZE) {
      TridiagonalQl ql = new TridiagonalQl(a);
      return new SymmetricEigen(ql::value, ql::vector);
    }
    try {
      // The shift keeps the QL iteration's relative test of convergence attainable when λ is 0.
      EigenDecomposition shifted =
          new EigenDecomposition(
              new Array2DRowRealMatrix(a, false)
                  .add(MatrixUtils.createRealIdentityMatrix(a.length)));
      return new SymmetricEigen(
          k -> shifted.getRealEigenvalue(k) - 1, k -> shifted.getEigenvector(k).toArray());
    } catch (MaxCountExceededException unconverged) {
      return byRotations(a);
    }
  }

  /**
   * Decomposes a matrix whose entries are at most of order 1. If the matrix is small enough for
   * Jacobi's method, small eigenvalues keep their relative accuracy too.
   */
  public static SymmetricEigen graded(double[][] a) {
    return a.length <= MAX_JACOBI_SIZE ? byRotations(a) : of(a);
  }

  /** Returns the eigenvalues, in increasing order, of a matrix with entries of any magnitude. */
  public static double[] eigenvalues(double[][] a) {
    int n = a.length;
    // Jacobi's method accepts any range of entries, as long as their sums do not overflow.
    int exponent = Math.getExponent(Arrays.stream(a).mapToDouble(Vectors::maxAbs).max().orElse(1));
    int shift = n <= MAX_JACOBI_SIZE ? exponent - Double.MAX_EXPONENT / 2 : exponent;
    double[][] scaled =
        Arrays.stream(a)
            .map(row -> Arrays.stream(row).map(entry -> Math.scalb(entry, -shift)).toArray())
            .toArray(double[][]::new);
    SymmetricEigen eigen = graded(scaled);
    return IntStream.range(0, n)
        .mapToDouble(k -> Math.scalb(eigen.value(n - 1 - k), shift))
        .toArray();
  }

  static SymmetricEigen byRotations(double[][] a) {
    Jacobi jacobi = new Jacobi(a);
    return new SymmetricEigen(jacobi::value, jacobi::vector);
  }

  /** Returns eigenvalue k, counting from the largest. */
  public double value(int k) {
    return values.applyAsDouble(k);
  }

  /** Returns the unit eigenvector of eigenvalue k. */
  public double[] vector(int k) {
    return vectors.apply(k);
  }
}
