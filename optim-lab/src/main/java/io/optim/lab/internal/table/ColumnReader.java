package io.optim.lab.internal.table;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.List;
import java.util.Optional;

/**
 * Converts the cells of one column to numbers, in two passes. The caller passes every row to {@link
 * #scan}, calls {@link #resolveFormat} once, and then passes the same rows to {@link #read}.
 */
sealed interface ColumnReader permits NumberReader, TimeReader {
  /**
   * Returns the column's cell in a row. A value of the wrong kind for the column counts as text.
   */
  Cell cell(TableLine line);

  /** Records how a cell that will be read is written. */
  void scan(TableLine line, Cell cell);

  /**
   * Decides how to read the column, and adds what the user should be told to the lists.
   *
   * @throws IllegalArgumentException if the cells leave the format ambiguous
   */
  void resolveFormat(List<Localizable> notes, List<Localizable> warnings);

  /** Returns the number in a cell. The rows must come in the order of the file. */
  double read(Cell cell);

  /**
   * Returns what the numbers count, such as days since a date, or nothing if they are as written.
   */
  Optional<Message> unit();
}
