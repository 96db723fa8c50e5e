package io.optim.lab.internal.table;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The rows of a file. They are read anew for each pass, as cells would take many times its size.
 */
interface Grid {
  /** The form of a table is judged from so many rows at its top. */
  int MAX_HEAD_ROWS = 5000;

  /** And from no more than so many cells. */
  int MAX_HEAD_CELLS = 200_000;

  /** Shows the rows in turn, for as long as the visitor wants more. */
  void visit(Predicate<TableLine> visitor);

  /** The character between cells: a space for any blanks, and 0 in a workbook. */
  char separator();

  /** How it was read, in words. */
  Message description();

  /** What the choice of these rows may have got wrong. */
  default List<Localizable> warnings() {
    return List.of();
  }

  /** The first rows that are not blank. */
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
