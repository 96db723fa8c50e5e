package io.optim.lab.internal.table;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.List;
import java.util.Optional;

/**
 * Turns the cells of one column into numbers. It sees them all first, to learn how they are
 * written.
 */
sealed interface ColumnReader permits NumberReader, TimeReader {
  /** The column's cell in a row; text, if it is a value of another kind than the column's. */
  Cell cell(TableLine line);

  /** Sees a row that will be read. */
  void scan(TableLine line, Cell cell);

  /** Decides how to read, or throws if that is in doubt. Adds what the user should be told. */
  void resolveFormat(List<Localizable> notes, List<Localizable> warnings);

  /** The number in a cell. The rows come in order. */
  double read(Cell cell);

  /** What the numbers count, if they are not as written; or nothing. */
  Optional<Message> unit();
}
