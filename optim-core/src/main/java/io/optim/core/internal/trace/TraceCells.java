package io.optim.core.internal.trace;

import io.optim.core.Details;
import io.optim.core.Iteration;
import io.optim.core.internal.message.Numbers;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns an iteration into the cells of a table's row, keyed by the names of their columns. */
public final class TraceCells {
  /** The name of the last column, which is present only if some row has a note. */
  public static final String NOTES = "notes";

  /** The most rows of a matrix that a readable cell shows, as many as the entries of a vector. */
  private static final int MAX_MATRIX_ROWS = 12;

  private TraceCells() {}

  /**
   * Returns the names of a table's columns, given those of each row. The rows with the most cells
   * set the order, because the first row has no direction or step.
   */
  public static List<String> columns(List<? extends Collection<String>> ofRows, boolean withNotes) {
    Set<String> columns = new LinkedHashSet<>();
    ofRows.stream().sorted(Comparator.comparingInt(row -> -row.size())).forEach(columns::addAll);
    if (withNotes) {
      columns.add(NOTES);
    }
    return List.copyOf(columns);
  }

  /** Returns the iteration's notes as one cell. */
  public static String notes(Iteration row) {
    return String.join("; ", row.details().notes());
  }

  /**
   * Returns cells for people to read. A vector or a matrix takes one cell, and is cut short if it
   * is long.
   */
  public static Map<String, String> readable(Iteration row) {
    Map<String, String> cells = new LinkedHashMap<>();
    cells.put("k", Long.toString(row.index()));
    cells.put("x", Numbers.format(row.point()));
    cells.put("f", Numbers.format(row.value()));
    row.gradient().ifPresent(g -> cells.put("g", Numbers.format(g)));
    Details details = row.details();
    for (String name : details.names()) {
      details.number(name).ifPresent(v -> cells.put(name, Numbers.format(v)));
      details.vector(name).ifPresent(v -> cells.put(name, Numbers.format(v)));
      details
          .matrix(name)
          .ifPresent(
              v ->
                  cells.put(
                      name,
                      Arrays.stream(v)
                          .limit(MAX_MATRIX_ROWS)
                          .map(Numbers::format)
                          .collect(Collectors.joining("\n"))));
    }
    return cells;
  }

  /** Returns cells for programs to read, with one cell for each number and all of its digits. */
  public static Map<String, String> numbers(Iteration row) {
    Map<String, String> cells = new LinkedHashMap<>();
    cells.put("k", Long.toString(row.index()));
    putEntries("x", row.point(), cells);
    cells.put("f", Numbers.exact(row.value()));
    row.gradient().ifPresent(g -> putEntries("g", g, cells));
    Details details = row.details();
    for (String name : details.names()) {
      details.number(name).ifPresent(v -> cells.put(name, Numbers.exact(v)));
      details.vector(name).ifPresent(v -> putEntries(name, v, cells));
      double[][] matrix = details.matrix(name).orElse(new double[0][]);
      for (int i = 0; i < matrix.length; i++) {
        putEntries(name + (i + 1) + "_", matrix[i], cells);
      }
    }
    return cells;
  }

  private static void putEntries(String name, double[] vector, Map<String, String> cells) {
    for (int i = 0; i < vector.length; i++) {
      cells.put(name + (i + 1), Numbers.exact(vector[i]));
    }
  }
}
