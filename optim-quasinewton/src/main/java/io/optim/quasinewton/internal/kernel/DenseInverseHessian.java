package io.optim.quasinewton.internal.kernel;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * A matrix H that changes by low-rank corrections; only its lower triangle is kept if it is
 * symmetric. A correction waits for the next product and is applied to each row just before that
 * row is used, so an iteration reads H once. Nothing is allocated after construction.
 */
public final class DenseInverseHessian {
  private static final int SHORT_ROW = 12;

  private final double[][] rows;
  private final boolean symmetric;
  private final LowRankUpdate pending;

  /** The n × n zero matrix. */
  public DenseInverseHessian(int n, boolean symmetric) {
    this.symmetric = symmetric;
    rows = new double[n][];
    for (int i = 0; i < n; i++) {
      rows[i] = new double[symmetric ? i + 1 : n];
    }
    pending = new LowRankUpdate(n);
  }

  /** Makes H the identity. */
  public void setIdentity() {
    pending.clear();
    for (int i = 0; i < rows.length; i++) {
      Arrays.fill(rows[i], 0);
      rows[i][i] = 1;
    }
  }

  /** Makes H a copy of the matrix. */
  public void set(double[][] matrix) {
    pending.clear();
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(matrix[i], 0, rows[i], 0, rows[i].length);
    }
  }

  /** The correction to add terms to. It must be empty, as it is after every product. */
  public LowRankUpdate correction() {
    return pending;
  }

  /** out = Hv. */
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

  /** out = H'v. */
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

  /** H in full. Looking changes nothing, so a listener cannot alter a run's bits. */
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

  /** On a short row, one plain loop beats three that are set up for vectors. */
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
