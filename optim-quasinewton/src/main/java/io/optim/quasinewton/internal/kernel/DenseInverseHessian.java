package io.optim.quasinewton.internal.kernel;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * The dense matrix H of a variable-metric method, which changes by low-rank corrections. Only the
 * lower triangle is stored if H is symmetric.
 *
 * <p>A correction is applied lazily, during the next product, to each row just before that row is
 * used. An iteration therefore reads H only once. Corrections and products allocate nothing.
 */
public final class DenseInverseHessian {
  /** Rows below this index are too short for vectorised loops to repay their set-up. */
  private static final int SHORT_ROW = 12;

  private final double[][] rows;
  private final boolean symmetric;
  private final LowRankUpdate pending;

  /** Creates the n × n zero matrix. */
  public DenseInverseHessian(int n, boolean symmetric) {
    this.symmetric = symmetric;
    rows = new double[n][];
    for (int i = 0; i < n; i++) {
      rows[i] = new double[symmetric ? i + 1 : n];
    }
    pending = new LowRankUpdate(n);
  }

  /** Sets H to the identity. */
  public void setIdentity() {
    pending.clear();
    for (int i = 0; i < rows.length; i++) {
      Arrays.fill(rows[i], 0);
      rows[i][i] = 1;
    }
  }

  /** Sets H to a copy of the matrix. */
  public void set(double[][] matrix) {
    pending.clear();
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(matrix[i], 0, rows[i], 0, rows[i].length);
    }
  }

  /**
   * Returns the pending correction, to which an update adds its terms. The correction must be empty
   * before an update, as it is after every product.
   */
  public LowRankUpdate correction() {
    return pending;
  }

  /** Sets out = Hv. */
  public void multiply(double[] v, double[] out) {
    boolean corrected = preparePending();
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      if (corrected && symmetric && i < SHORT_ROW) {
        correctAndMultiplyShortRow(i, v, out);
        continue;
      }
      if (corrected) {
        pending.applyToRow(i, row, row.length);
      }
      out[i] = Vectors.dot(row, v, 0, row.length);
      if (symmetric) {
        addRow(v[i], row, i, out);
      }
    }
    pending.clear();
  }

  /** Sets out = H'v. */
  public void multiplyTransposed(double[] v, double[] out) {
    if (symmetric) {
      multiply(v, out);
      return;
    }
    boolean corrected = preparePending();
    Arrays.fill(out, 0);
    for (int i = 0; i < rows.length; i++) {
      if (corrected) {
        pending.applyToRow(i, rows[i], rows.length);
      }
      addRow(v[i], rows[i], rows.length, out);
    }
    pending.clear();
  }

  /**
   * Returns a full copy of H with any pending correction applied. The correction stays pending, so
   * a listener that reads H cannot change the bits of a run.
   */
  public double[][] toArray() {
    boolean corrected = preparePending();
    double[][] full = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      full[i] = Arrays.copyOf(rows[i], rows.length);
      if (corrected) {
        pending.applyToRow(i, full[i], rows[i].length);
      }
      for (int j = 0; symmetric && j < i; j++) {
        full[j][i] = full[i][j];
      }
    }
    return full;
  }

  /**
   * Corrects a row of a symmetric H and multiplies by it in one plain loop, which is faster on a
   * short row than three vectorised loops.
   */
  private void correctAndMultiplyShortRow(int i, double[] v, double[] out) {
    double[] row = rows[i];
    double sum = 0;
    for (int j = 0; j < i; j++) {
      row[j] += pending.entry(i, j);
      sum += row[j] * v[j];
      out[j] += row[j] * v[i];
    }
    row[i] += pending.entry(i, i);
    out[i] = sum + row[i] * v[i];
  }

  /** Makes the pending correction ready to apply, and returns whether there is one. */
  private boolean preparePending() {
    if (!pending.isEmpty()) {
      pending.zeroUnusedTerm();
    }
    return !pending.isEmpty();
  }

  private static void addRow(double c, double[] row, int length, double[] out) {
    for (int j = 0; j < length; j++) {
      out[j] += c * row[j];
    }
  }
}
