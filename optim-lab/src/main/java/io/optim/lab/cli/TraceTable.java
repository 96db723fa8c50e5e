package io.optim.lab.cli;

import io.optim.core.Iteration;
import io.optim.core.Listener;
import io.optim.core.internal.Tables;
import io.optim.core.internal.trace.TraceCells;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Prints a trace as text or CSV, exactly as {@code Trace} does, without holding it in memory. The
 * columns and their widths are known only at the end, so the rows wait in a {@link SpillBuffer}.
 * Each is stored as the index of its layout, then its cells, and then its notes.
 */
final class TraceTable implements Listener {
  private final SpillBuffer buffer;
  private final boolean csv;

  /**
   * The columns of each kind of row so far, such as the start, a step, or a step of a second stage.
   */
  private final List<List<String>> layouts = new ArrayList<>();

  private final Map<String, Integer> widths = new HashMap<>();
  private long rows;
  private boolean hasNotes;

  TraceTable(SpillBuffer buffer, boolean csv) {
    this.buffer = buffer;
    this.csv = csv;
  }

  @Override
  public void onIteration(Iteration iteration) {
    Map<String, String> cells =
        csv ? TraceCells.numbers(iteration) : TraceCells.readable(iteration);
    List<String> layout = List.copyOf(cells.keySet());
    if (!layouts.contains(layout)) {
      layouts.add(layout);
    }
    buffer.add(Integer.toString(layouts.indexOf(layout)));
    String notes = TraceCells.notes(iteration);
    hasNotes |= !notes.isEmpty();
    cells.put(TraceCells.NOTES, notes);
    cells.forEach(this::addCell);
    rows++;
  }

  private void addCell(String column, String cell) {
    buffer.add(cell);
    if (!csv) {
      widths.merge(column, cell.lines().mapToInt(String::length).max().orElse(0), Math::max);
    }
  }

  void printTo(PrintWriter out) throws IOException {
    List<String> columns = TraceCells.columns(layouts, hasNotes);
    int[] columnWidths =
        columns.stream()
            .mapToInt(column -> Math.max(column.length(), widths.getOrDefault(column, 0)))
            .toArray();
    Consumer<List<String>> line =
        row -> out.print(csv ? Tables.csv(List.of(row)) : Tables.text(row, columnWidths));
    line.accept(columns);
    for (long k = 0; k < rows && !out.checkError(); k++) {
      Map<String, String> cells = new HashMap<>();
      for (String column : layouts.get(Integer.parseInt(buffer.next()))) {
        cells.put(column, buffer.next());
      }
      cells.put(TraceCells.NOTES, buffer.next());
      line.accept(columns.stream().map(column -> cells.getOrDefault(column, "")).toList());
    }
    out.flush();
  }
}
