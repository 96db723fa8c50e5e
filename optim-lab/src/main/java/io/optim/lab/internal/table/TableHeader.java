package io.optim.lab.internal.table;

import io.optim.core.internal.message.Message;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names of a table's columns.
 *
 * @param rows the lines of the header, with their cells set over the columns; the names come first
 * @param rejection why a header that is there was not used; or nothing
 */
record TableHeader(List<TableLine> rows, Optional<Message> rejection) {
  /** Groups, names and units. */
  private static final int MAX_ROWS = 3;

  private static final Pattern UNITS =
      Pattern.compile(
          "[(\\[（].*[)\\]）]|[-–—=]*|1|(?i:a\\.?u\\.?|arb.*|counts?|seconds?|volts?|units?)|(?:1|"
              + NumberCell.UNIT
              + ")(?:[/*·^]?(?:"
              + NumberCell.UNIT
              + "|-?[0-9]|[²³]))*");
  private static final Pattern UNIT_AFTER_NAME =
      Pattern.compile("\\s*(?:[(\\[（].*|, .*| / .*|/" + NumberCell.UNIT + ")$");

  /** From the lines above a block, which is in this grid and of this shape. */
  static TableHeader above(RowBlock block, LineShape shape, Grid grid, boolean labelledRows) {
    List<TableLine> found = new ArrayList<>();
    Optional<Message> rejection = Optional.empty();
    for (int k = block.above.size() - 1; k >= 0 && found.size() < MAX_ROWS; k--) {
      TableLine line = aligned(block.above.get(k), shape, grid, labelledRows);
      boolean hasNames =
          line.cells().stream().filter(text -> Cell.of(text) == Cell.Other.TEXT).count()
                  >= (line.values().isEmpty() ? 2 : 1)
              || (!line.values().isEmpty() && line.text(0).isEmpty());
      boolean fits =
          grid.separator() == ' '
              ? line.cells().size() == shape.width()
              : grid.separator() == 0 || line.cells().size() >= shape.columns().length();
      boolean adjacent =
          found.isEmpty() || found.get(found.size() - 1).number() == line.number() + 1;
      if (hasNames && fits && adjacent && (found.isEmpty() || line.values().isEmpty())) {
        found.add(line);
      } else if (hasNames
          && found.isEmpty()
          && rejection.isEmpty()
          && grid.separator() != ' '
          && line.values().isEmpty()) {
        TableMessages key =
            grid.separator() == ','
                ? TableMessages.HEADER_NOT_USED_WITH_COMMAS
                : TableMessages.HEADER_NOT_USED;
        rejection =
            Optional.of(key.with(line.number(), line.cells().size(), shape.columns().length()));
      }
      if (hasNames && !fits && !block.above.get(k).isComment()) {
        break;
      }
    }
    // The names are the lowest line that is not of units, and has no gaps or repeats as groups
    // have.
    found.sort(
        Comparator.comparing((TableLine line) -> isUnits(line, found))
            .thenComparing(
                line -> shape.columns().stream().anyMatch(k -> k > 0 && line.text(k).isEmpty()))
            .thenComparing(
                line -> Set.copyOf(nonEmptyCells(line)).size() < nonEmptyCells(line).size()));
    return new TableHeader(List.copyOf(found), found.isEmpty() ? rejection : Optional.empty());
  }

  private static List<String> nonEmptyCells(TableLine line) {
    return line.cells().stream().filter(text -> !text.isEmpty()).toList();
  }

  private static boolean isUnits(TableLine line, List<TableLine> all) {
    return line.number() > all.stream().mapToInt(TableLine::number).min().orElseThrow()
        && line.cells().stream().allMatch(text -> UNITS.matcher(text).matches());
  }

  /**
   * Without the mark of a comment; and where blanks part the cells, with a name for each column.
   */
  private static TableLine aligned(
      TableLine line, LineShape shape, Grid grid, boolean labelledRows) {
    List<String> cells = new ArrayList<>(line.cells());
    if (line.isComment() && (grid.separator() == ' ' || cells.get(0).length() > 1)) {
      cells.set(0, cells.get(0).replaceFirst("^[#%/!]+\\s*", ""));
    }
    if (grid.separator() == ' ') {
      cells.removeIf(String::isEmpty);
      List<String> spaced =
          List.of(line.text().replaceFirst("^\\s*[#%/!]*\\s*", "").split("\\s*\t\\s*| {2,}"));
      for (int k = cells.size() - 1; k > 0 && cells.size() > shape.width(); k--) {
        if (cells.get(k).matches("[(\\[].*")) {
          cells.set(k - 1, cells.get(k - 1) + " " + cells.remove(k));
        }
      }
      if (cells.size() == shape.width() + 1 && cells.get(0).endsWith(":")) {
        cells.remove(0);
      }
      cells = cells.size() != shape.width() && spaced.size() == shape.width() ? spaced : cells;
    }
    // R writes no name over the labels of the rows.
    boolean shifted = labelledRows && grid.separator() != 0 && cells.size() == shape.width() - 1;
    return new TableLine(
        line.number(), shifted ? Stream.concat(Stream.of(""), cells.stream()).toList() : cells, "");
  }

  /** What stands over a column, with its unit; nothing if it has no name. */
  String title(int column) {
    return rows.isEmpty() ? "" : TableLine.printable(rows.get(0).text(column));
  }

  /** Its title without a unit or the dollars of LaTeX, as a model would write it. */
  String name(int column) {
    return withoutUnit(title(column));
  }

  private static String withoutUnit(String title) {
    return UNIT_AFTER_NAME.matcher(title).replaceFirst("").replace("$", "");
  }

  /** The columns of this name: exactly or else in any case, whole or else without the unit. */
  int[] find(String name, int width) {
    String wanted = TableLine.stripped(name);
    List<BiPredicate<String, String>> tests = List.of(String::equals, String::equalsIgnoreCase);
    for (TableLine row : rows) {
      for (BiPredicate<String, String> same : tests) {
        for (UnaryOperator<String> form :
            List.<UnaryOperator<String>>of(TableLine::printable, TableHeader::withoutUnit)) {
          int[] found =
              IntStream.range(0, width)
                  .filter(k -> !wanted.isEmpty() && same.test(form.apply(row.text(k)), wanted))
                  .toArray();
          if (found.length > 0) {
            return found;
          }
        }
      }
    }
    return new int[0];
  }
}
