package io.optim.core.internal.linear;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** A = Σ λ q q' for a symmetric matrix whose entries are of order 1 at most. */
public final class Spectrum {
  private final EigenDecomposition shifted;

  /** Splits the matrix. */
  public Spectrum(double[][] a) {
    // The shift keeps the QL iteration's relative test of convergence attainable when λ is 0.
    shifted =
        new EigenDecomposition(
            new Array2DRowRealMatrix(a, false).add(MatrixUtils.createRealIdentityMatrix(a.length)));
  }

  /** λ_k, from the greatest down. */
  public double value(int k) {
    return shifted.getRealEigenvalue(k) - 1;
  }

  /** q_k, of length 1. */
  public double[] vector(int k) {
    return shifted.getEigenvector(k).toArray();
  }
}
