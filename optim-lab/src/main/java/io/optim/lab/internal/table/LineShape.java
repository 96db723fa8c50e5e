package io.optim.lab.internal.table;

import io.optim.core.internal.message.InvalidInputException;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The shape of the usual row of a table, against which each line is classified.
 *
 * @param columns the columns in which the usual row has a value
 * @param width the number of cells of the usual row
 */
record LineShape(BitSet columns, int width) {
  /** How a line compares with the usual row. */
  enum Kind {
    /** The line is blank or a comment. */
    NOTHING,
    /** The line has a value wherever the usual row has one. */
    FULL,
    /** The line has only some of those values, or only marks of missing values. */
    PARTIAL,
    /** The line has text, and no value where the usual row has one. */
    HEADING
  }

  /**
   * Returns the shape whose rows hold the most values in all. A tie goes to the later shape, since
   * a preamble comes before the data.
   */
  static LineShape of(List<TableLine> head) {
    Map<BitSet, List<TableLine>> alike =
        head.stream()
            .filter(line -> !line.isComment())
            .collect(
                Collectors.groupingBy(TableLine::values, LinkedHashMap::new, Collectors.toList()));
    BitSet columns =
        alike.entrySet().stream()
            .max(
                Comparator.comparing(
                        (Map.Entry<BitSet, List<TableLine>> rows) ->
                            rows.getKey().cardinality() >= 2 && rows.getValue().size() >= 2)
                    .thenComparingLong(
                        rows -> (long) rows.getKey().cardinality() * rows.getValue().size())
                    .thenComparingInt(
                        rows -> rows.getValue().get(rows.getValue().size() - 1).number()))
            .map(Map.Entry::getKey)
            .filter(values -> !values.isEmpty())
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        head.isEmpty()
                            ? TableMessages.EMPTY
                            : head.size() < Grid.MAX_HEAD_ROWS
                                ? TableMessages.NO_NUMBERS
                                : TableMessages.NO_NUMBERS_AT_TOP.with(
                                    Grid.MAX_HEAD_ROWS, TableSettings.LINES)));
    Map<Integer, Long> widths =
        Objects.requireNonNull(alike.get(columns)).stream()
            .collect(
                Collectors.groupingBy(
                    line -> line.cells().size(), TreeMap::new, Collectors.counting()));
    return new LineShape(
        columns, Collections.max(widths.entrySet(), Map.Entry.comparingByValue()).getKey());
  }

  Kind kindOf(TableLine line) {
    if (line.isBlank() || line.isComment()) {
      return Kind.NOTHING;
    }
    long values = columns.stream().filter(column -> line.cell(column).isValue()).count();
    if (values == columns.cardinality()) {
      return Kind.FULL;
    }
    return values == 0 && line.cells().stream().anyMatch(text -> Cell.of(text) == Cell.Other.TEXT)
        ? Kind.HEADING
        : Kind.PARTIAL;
  }
}
