package io.optim.core;

import io.optim.core.internal.Tables;
import io.optim.core.internal.trace.TraceCells;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A listener that records a run, so that it can be checked against a calculation by hand. Row k
 * holds the iterate x_k, the direction d and the step t that led to it, and H as it was updated on
 * arrival. A trace keeps every vector and matrix, so it suits small problems. If it listens to
 * several runs, it holds the last.
 */
public final class Trace implements Listener {
  private final List<Iteration> iterations = new ArrayList<>();

  /** Makes an empty trace. */
  public Trace() {}

  @Override
  public void onIteration(Iteration iteration) {
    if (iteration.index() == 0) {
      iterations.clear();
    }
    iterations.add(Snapshot.of(iteration));
  }

  /** Returns the start and each iteration, so that entry k has the index k. */
  public List<Iteration> iterations() {
    return List.copyOf(iterations);
  }

  /**
   * Returns CSV with a row for each iteration and a column for each number, with all its digits.
   */
  public String toCsv() {
    return Tables.csv(rows(TraceCells::numbers));
  }

  /**
   * Returns an aligned table, with ten significant digits and at most twelve entries of a vector.
   */
  @Override
  public String toString() {
    return Tables.text(rows(TraceCells::readable));
  }

  private List<List<String>> rows(Function<Iteration, Map<String, String>> layout) {
    List<Map<String, String>> cells = iterations.stream().map(layout).toList();
    List<String> columns =
        TraceCells.columns(
            cells.stream().map(Map::keySet).toList(),
            iterations.stream().anyMatch(row -> !row.details().notes().isEmpty()));
    List<List<String>> rows = new ArrayList<>(List.of(columns));
    for (int k = 0; k < cells.size(); k++) {
      Map<String, String> row = cells.get(k);
      row.put(TraceCells.NOTES, TraceCells.notes(iterations.get(k)));
      rows.add(columns.stream().map(column -> row.getOrDefault(column, "")).toList());
    }
    return rows;
  }
}
