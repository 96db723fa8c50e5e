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
 * What the usual row of a table looks like.
 *
 * @param columns those in which it has a value
 * @param width its number of cells
 */
record LineShape(BitSet columns, int width) {
  /** What a line is, beside the usual row. */
  enum Kind {
    /** Blank, or a comment. */
    NOTHING,
    /** It has a value wherever the usual row has. */
    FULL,
    /** It has some value, or marks of missing ones. */
    PARTIAL,
    /** It has text, and no value where the usual row has one. */
    HEADING
  }

  /** The shape that holds the most values; of two, the later, as a preamble comes first. */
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
