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

/** An iteration as the cells of a table's row, by the names of their columns. */
public final class TraceCells {
  /** The last column, which is there only if some row has a note. */
  public static final String NOTES = "notes";

  private static final int MAX_MATRIX_ROWS = 12;

  private TraceCells() {}

  /** The table's columns. The start has no direction or step, so fuller rows set the order. */
  public static List<String> columns(List<? extends Collection<String>> ofRows, boolean withNotes) {
    Set<String> columns = new LinkedHashSet<>();
    ofRows.stream().sorted(Comparator.comparingInt(row -> -row.size())).forEach(columns::addAll);
    if (withNotes) {
      columns.add(NOTES);
    }
    return List.copyOf(columns);
  }

  /** The cell of notes. */
  public static String notes(Iteration row) {
    return String.join("; ", row.details().notes());
  }

  /** A cell for each vector or matrix, with its first entries. */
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

  /** A cell for each number, with all its digits. */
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
