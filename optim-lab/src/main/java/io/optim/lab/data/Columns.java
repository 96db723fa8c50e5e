package io.optim.lab.data;

import io.optim.lab.internal.table.ColumnSelection;
import java.util.List;

/** Columns of a {@link DataTable} as numbers. Its {@code toString()} says how they were read. */
public final class Columns {
  private final ColumnSelection selection;

  Columns(ColumnSelection selection) {
    this.selection = selection;
  }

  /** The values of a column, by its place from 0 among those that were selected. */
  public double[] get(int k) {
    return selection.column(k);
  }

  /** The line of the file that each row is on, from 1. */
  public int[] lines() {
    return selection.lines();
  }

  /** Which rows were left out and why, and what may have been meant otherwise. */
  public List<String> warnings() {
    return selection.warnings();
  }

  @Override
  public String toString() {
    return String.join("\n", selection.reading());
  }
}
