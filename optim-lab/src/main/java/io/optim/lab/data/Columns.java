package io.optim.lab.data;

import io.optim.lab.internal.table.ColumnSelection;
import java.util.List;

/** Columns of a {@link DataTable} as numbers. Its {@code toString()} says how they were read. */
public final class Columns {
  private final ColumnSelection extract;

  Columns(ColumnSelection extract) {
    this.extract = extract;
  }

  /** The values of a column, by its place from 0 among those that were selected. */
  public double[] get(int k) {
    return extract.column(k);
  }

  /** The line of the file that each row is on, from 1. */
  public int[] lines() {
    return extract.lines();
  }

  /** Which rows were left out and why, and what may have been meant otherwise. */
  public List<String> warnings() {
    return extract.warnings();
  }

  @Override
  public String toString() {
    return String.join("\n", extract.reading());
  }
}
