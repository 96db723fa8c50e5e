package io.optim.core.internal.linear;

/** A view of an array of rows as a {@link RowMatrix}. */
public final class DenseMatrix implements RowMatrix {
  private final double[][] entries;
  private final int columns;

  /** Wraps the rows without copying them. There may be none, so their length is given too. */
  public DenseMatrix(double[][] entries, int columns) {
    this.entries = entries;
    this.columns = columns;
  }

  @Override
  public int rows() {
    return entries.length;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public double[] row(int i) {
    return entries[i];
  }

  @Override
  public double[][] toArray() {
    return entries;
  }
}
