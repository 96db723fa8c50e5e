package io.optim.leastsquares.internal.solver;

import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * J D⁻¹ = Σ σ u v' for some of J's columns, from the triangle of [J r]. A term is a mode: the step
 * D⁻¹v changes the residuals by σu.
 */
public final class ScaledSvd {
  /** Below this part of the greatest, σ is the rounding of the factorisations. */
  public static final double ROUNDING = 1e-14;

  private final int n;
  private final int[] columns;
  private final double[] scales;
  private final double[] sigma;
  private final double[][] u;
  private final double[][] v;

  /** For the given columns of a finite triangle, and the diagonal of D, which is positive. */
  public ScaledSvd(double[][] triangle, int[] columns, double[] scales) {
    this.n = triangle.length - 1;
    this.columns = columns;
    this.scales = scales;
    double[][] scaled = new double[n + 1][columns.length];
    for (int i = 0; i <= n; i++) {
      for (int k = 0; k < columns.length; k++) {
        scaled[i][k] = triangle[i][columns[k]] / scales[columns[k]];
      }
    }
    SingularValueDecomposition svd =
        columns.length == 0
            ? null
            : new SingularValueDecomposition(new Array2DRowRealMatrix(scaled, false));
    sigma = svd == null ? new double[0] : svd.getSingularValues();
    u = svd == null ? new double[0][] : svd.getUT().getData();
    v = svd == null ? new double[0][] : svd.getVT().getData();
  }

  /** With each column scaled to length 1, so that units do not matter. */
  public static ScaledSvd balanced(double[][] triangle, int[] columns) {
    return new ScaledSvd(triangle, columns, usable(norms(triangle)));
  }

  /** Lengths of columns as a diagonal D. Any scale will do for a column of zeros. */
  static double[] usable(double[] norms) {
    return Arrays.stream(norms).map(norm -> norm > Double.MIN_NORMAL ? norm : 1).toArray();
  }

  /** The length of each column of J. */
  public static double[] norms(double[][] triangle) {
    double[] norms = new double[triangle.length - 1];
    Arrays.setAll(norms, j -> Vectors.norm(IncrementalQr.column(triangle, j)));
    return norms;
  }

  /** The number of modes. */
  public int count() {
    return sigma.length;
  }

  /** How many σ are above this part of the greatest. They come first. */
  public int rank(double tolerance) {
    int rank = 0;
    while (rank < sigma.length && sigma[rank] > Math.max(tolerance * sigma[0], Double.MIN_NORMAL)) {
      rank++;
    }
    return rank;
  }

  /** σ_k. */
  public double value(int k) {
    return sigma[k];
  }

  /** u_k, in the triangle's rows. Read only. */
  public double[] leftVector(int k) {
    return u[k];
  }

  /** v_k, in the chosen columns. Read only. */
  public double[] rightVector(int k) {
    return v[k];
  }

  /** D⁻¹v_k, in all the variables. */
  public double[] step(int k) {
    double[] step = new double[n];
    for (int c = 0; c < columns.length; c++) {
      step[columns[c]] = v[k][c] / scales[columns[c]];
    }
    return step;
  }

  /** The shortest d that minimises ‖J d + r‖ over so many modes: −Σ (u'r / σ) D⁻¹v. */
  public double[] solve(double[] r, int rank) {
    double[] d = new double[n];
    for (int k = 0; k < rank; k++) {
      Vectors.addScaled(d, -Vectors.dot(u[k], r) / sigma[k], step(k), d);
    }
    return d;
  }
}
