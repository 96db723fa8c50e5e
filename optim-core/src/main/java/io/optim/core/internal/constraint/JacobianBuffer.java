package io.optim.core.internal.constraint;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * The storage for the constraints' gradients at one point. A row is allocated when it is first
 * written or asked for, and counts as zero until then. So a method that asks for no gradient of a
 * constraint needs no m × n matrix.
 */
public final class JacobianBuffer {
  private static final double[] UNALLOCATED = {};

  private final double[][] rows;
  private final int columns;
  private boolean complete;

  /** Makes the buffer of m constraints in n variables. */
  public JacobianBuffer(int m, int n) {
    rows = new double[m][];
    Arrays.fill(rows, UNALLOCATED);
    columns = n;
  }

  /** Returns the gradient of constraint i, to be read or written. */
  public double[] row(int i) {
    if (rows[i].length == 0) {
      rows[i] = new double[columns];
    }
    return rows[i];
  }

  /** Returns every row, to be read or written. */
  public double[][] allRows() {
    for (int i = 0; !complete && i < rows.length; i++) {
      row(i);
    }
    complete = true;
    return rows;
  }

  /** Sets every entry to zero. */
  public void clear() {
    for (double[] row : rows) {
      Arrays.fill(row, 0);
    }
  }

  void replace(int i, double[] row) {
    rows[i] = row;
  }

  /** Returns Σ_j |x_j ∂c_i/∂x_j|, which estimates the size of the terms that make up c_i. */
  double termSize(int i, double[] x) {
    return Vectors.absoluteDot(rows[i], x);
  }
}
