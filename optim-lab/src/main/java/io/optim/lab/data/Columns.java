package io.optim.lab.data;

import io.optim.lab.internal.table.ColumnSelection;
import java.util.List;

/**
 * Selected columns of a {@link DataTable}, as numbers. {@code toString()} says how they were read.
 */
public final class Columns {
  private final ColumnSelection selection;

  Columns(ColumnSelection selection) {
    this.selection = selection;
  }

  /** Returns the values of the k-th selected column, counting from 0, in a new array. */
  public double[] get(int k) {
    return selection.column(k);
  }

  /** Returns the line of the file that each row is on, counting from 1. */
  public int[] lines() {
    return selection.lines();
  }

  /** Returns which rows were left out and why, and which guesses about the format may be wrong. */
  public List<String> warnings() {
    return selection.warnings();
  }

  @Override
  public String toString() {
    return String.join("\n", selection.reading());
  }
}
