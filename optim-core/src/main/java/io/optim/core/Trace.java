package io.optim.core;

import io.optim.core.internal.Numbers;
import io.optim.core.internal.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A listener that records a run, to check against a hand calculation. Row k holds the iterate x_k,
 * the direction d and step t that led to it, and H as updated on arrival. It keeps every vector and
 * matrix, so it suits small problems. It holds the last run that it listened to.
 */
public final class Trace implements Listener {
  private static final int MOST_MATRIX_ROWS = 12;

  private final List<Iteration> iterations = new ArrayList<>();

  /** An empty trace. */
  public Trace() {}

  @Override
  public void onIteration(Iteration iteration) {
    if (iteration.index() == 0) {
      iterations.clear();
    }
    iterations.add(Snapshot.of(iteration));
  }

  /** The start and each iteration: entry k has index k. */
  public List<Iteration> iterations() {
    return List.copyOf(iterations);
  }

  /** One row an iteration and one column a number, with all its digits. */
  public String toCsv() {
    return Tables.csv(rows(Trace::numberCells));
  }

  /** An aligned table, with ten significant digits and at most twelve entries of a vector. */
  @Override
  public String toString() {
    return Tables.text(rows(Trace::readableCells));
  }

  private List<List<String>> rows(Function<Iteration, Map<String, String>> layout) {
    List<Map<String, String>> cells = iterations.stream().map(layout).toList();
    Set<String> columns = new LinkedHashSet<>();
    // The start has no direction or step, so later rows set the order of the columns.
    cells.stream()
        .sorted(Comparator.comparingInt(row -> -row.size()))
        .forEach(row -> columns.addAll(row.keySet()));
    if (iterations.stream().anyMatch(row -> !row.details().notes().isEmpty())) {
      columns.add("notes");
    }
    List<List<String>> rows = new ArrayList<>(List.of(List.copyOf(columns)));
    for (int k = 0; k < cells.size(); k++) {
      Map<String, String> row = cells.get(k);
      row.put("notes", String.join("; ", iterations.get(k).details().notes()));
      rows.add(columns.stream().map(column -> row.getOrDefault(column, "")).toList());
    }
    return rows;
  }

  private static Map<String, String> readableCells(Iteration row) {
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
                          .limit(MOST_MATRIX_ROWS)
                          .map(Numbers::format)
                          .collect(Collectors.joining("\n"))));
    }
    return cells;
  }

  private static Map<String, String> numberCells(Iteration row) {
    Map<String, String> cells = new LinkedHashMap<>();
    cells.put("k", Long.toString(row.index()));
    spread("x", row.point(), cells);
    cells.put("f", Numbers.exact(row.value()));
    row.gradient().ifPresent(g -> spread("g", g, cells));
    Details details = row.details();
    for (String name : details.names()) {
      details.number(name).ifPresent(v -> cells.put(name, Numbers.exact(v)));
      details.vector(name).ifPresent(v -> spread(name, v, cells));
      double[][] matrix = details.matrix(name).orElse(new double[0][]);
      for (int i = 0; i < matrix.length; i++) {
        spread(name + (i + 1) + "_", matrix[i], cells);
      }
    }
    return cells;
  }

  private static void spread(String name, double[] vector, Map<String, String> cells) {
    for (int i = 0; i < vector.length; i++) {
      cells.put(name + (i + 1), Numbers.exact(vector[i]));
    }
  }
}
