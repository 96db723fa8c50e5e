package io.optim.lab.internal.table;

import java.util.List;

/**
 * Turns the cells of one column into numbers. It sees them all first, to learn how they are
 * written.
 */
sealed interface ColumnReader permits NumberReader, TimeReader {
  /** The column's cell in a row; text, if it is a value of another kind than the column's. */
  Cell cell(TableLine line);

  /** Sees a row that will be read. */
  void learn(TableLine line, Cell cell);

  /** Decides how to read, or throws if that is in doubt. Adds what the user should be told. */
  void settle(List<String> notes, List<String> warnings);

  /** The number in a cell. The rows come in order. */
  double read(Cell cell);

  /** What the numbers count, if they are not as written; or nothing. */
  String unit();
}
