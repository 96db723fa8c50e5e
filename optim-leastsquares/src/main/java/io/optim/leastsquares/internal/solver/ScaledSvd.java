package io.optim.leastsquares.internal.solver;

import io.optim.core.internal.linear.Checkpoints;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.JacobiSvd;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The singular value decomposition J D⁻¹ = Σ σ u v' of some columns of a Jacobian, scaled by a
 * diagonal D. It is computed from the triangular factor of [J r]. The step D⁻¹v changes the
 * residuals by σu, and the singular values are in decreasing order.
 */
public final class ScaledSvd {
  /**
   * A singular value below this fraction of the largest is rounding error of the factorisations.
   */
  public static final double ROUNDING = 1e-14;

  /**
   * Commons Math cannot be interrupted, but up to this many columns it takes a tenth of a second.
   */
  private static final int MAX_UNINTERRUPTED_SIZE = 200;

  private final int n;
  private final int[] columns;
  private final double[] scales;
  private final double[] sigma;
  private final double[][] u;
  private final double[][] v;

  /**
   * Decomposes the given columns of a finite triangular factor. The scales are the diagonal of D,
   * and must be positive.
   */
  public ScaledSvd(double[][] triangle, int[] columns, double[] scales) {
    this.n = triangle.length - 1;
    this.columns = columns;
    this.scales = scales;
    double[][] scaled = new double[columns.length][n + 1];
    for (int i = 0; i <= n; i++) {
      for (int k = 0; k < columns.length; k++) {
        scaled[k][i] = triangle[i][columns[k]] / scales[columns[k]];
      }
    }
    if (columns.length == 0 || columns.length > MAX_UNINTERRUPTED_SIZE) {
      JacobiSvd svd = new JacobiSvd(scaled);
      sigma = svd.values();
      u = svd.leftVectors();
      v = svd.rightVectors();
    } else {
      Checkpoints.before((long) n * columns.length * columns.length);
      SingularValueDecomposition svd =
          new SingularValueDecomposition(new Array2DRowRealMatrix(scaled, false).transpose());
      sigma = svd.getSingularValues();
      u = svd.getUT().getData();
      v = svd.getVT().getData();
    }
  }

  /** Decomposes the given columns with each scaled to length 1, so that units do not matter. */
  public static ScaledSvd balanced(double[][] triangle, int[] columns) {
    return new ScaledSvd(triangle, columns, usable(norms(triangle)));
  }

  /**
   * Returns column norms as a positive diagonal D. A column of zeros gets 1, as any scale would do.
   */
  static double[] usable(double[] norms) {
    return Arrays.stream(norms).map(norm -> norm > Double.MIN_NORMAL ? norm : 1).toArray();
  }

  /** Returns the Euclidean norm of each column of J. */
  public static double[] norms(double[][] triangle) {
    double[] norms = new double[triangle.length - 1];
    Arrays.setAll(norms, j -> Vectors.norm(IncrementalQr.column(triangle, j)));
    return norms;
  }

  /** Returns the number of singular values, which is the number of chosen columns. */
  public int count() {
    return sigma.length;
  }

  /** Returns how many singular values exceed the given fraction of the largest. */
  public int rank(double tolerance) {
    int rank = 0;
    while (rank < sigma.length && sigma[rank] > Math.max(tolerance * sigma[0], Double.MIN_NORMAL)) {
      rank++;
    }
    return rank;
  }

  /** Returns the singular value σ_k. */
  public double value(int k) {
    return sigma[k];
  }

  /** Returns u_k, indexed by the rows of the triangular factor. The caller must not change it. */
  public double[] leftVector(int k) {
    return u[k];
  }

  /** Returns v_k, indexed by the chosen columns. The caller must not change it. */
  public double[] rightVector(int k) {
    return v[k];
  }

  /** Returns D⁻¹v_k as a step in all the variables, with zeros for the columns not chosen. */
  public double[] step(int k) {
    double[] step = new double[n];
    for (int c = 0; c < columns.length; c++) {
      step[columns[c]] = v[k][c] / scales[columns[c]];
    }
    return step;
  }

  /**
   * Returns −Σ (u'r / σ) D⁻¹v over the first {@code rank} singular values. This is the step of
   * least scaled norm that minimises ‖J d + r‖ at that rank.
   */
  public double[] solve(double[] r, int rank) {
    double[] d = new double[n];
    for (int k = 0; k < rank; k++) {
      Vectors.addScaled(d, -Vectors.dot(u[k], r) / sigma[k], step(k), d);
    }
    return d;
  }
}
