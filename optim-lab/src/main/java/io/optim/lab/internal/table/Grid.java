package io.optim.lab.internal.table;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The rows of a file, split into cells. The rows are parsed again on each pass, because storing the
 * cells would take many times the size of the file.
 */
interface Grid {
  /** The format of a table is inferred from at most this many rows at its top. */
  int MAX_HEAD_ROWS = 5000;

  /**
   * The rows from which the format is inferred end at this many cells, which limits wide tables.
   */
  int MAX_HEAD_CELLS = 200_000;

  /** Passes the rows to the visitor in order, until it returns false. */
  void visit(Predicate<TableLine> visitor);

  /** Returns the character between cells, which is a space for any blanks and 0 for a workbook. */
  char separator();

  /** Returns the encoding and separator, or the sheet, in words. */
  Message description();

  /** Returns warnings that the user may have meant other rows, such as those of another sheet. */
  default List<Localizable> warnings() {
    return List.of();
  }

  /** Returns the first rows that are not blank, from which the format is inferred. */
  default List<TableLine> head() {
    List<TableLine> head = new ArrayList<>();
    int[] cells = new int[1];
    visit(
        line -> {
          if (!line.isBlank()) {
            head.add(line);
            cells[0] += line.cells().size();
          }
          return head.size() < MAX_HEAD_ROWS && cells[0] < MAX_HEAD_CELLS;
        });
    return head;
  }
}
