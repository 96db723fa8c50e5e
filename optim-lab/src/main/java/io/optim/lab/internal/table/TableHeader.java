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
 * The lines above the data that name the columns.
 *
 * @param rows the lines of the header, with their cells aligned to the columns; the line of names
 *     is first
 * @param rejection why a line that looks like a header was not used, if there is such a line
 */
record TableHeader(List<TableLine> rows, Optional<Message> rejection) {
  /** A header has at most a line of groups, a line of names and a line of units. */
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

  /**
   * Finds the header among the lines above a block.
   *
   * @param labelledRows whether the first column labels the rows, so that it may have no name
   */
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
    // The names are on the lowest line that does not hold units, and that has none of the gaps or
    // repeats of a line of groups.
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
   * Returns the line without any comment mark, and with its cells over the columns that they name.
   * Where blanks separate the cells, the words of one name are joined again.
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
    // The R language writes no name above the column of row labels.
    boolean shifted = labelledRows && grid.separator() != 0 && cells.size() == shape.width() - 1;
    return new TableLine(
        line.number(), shifted ? Stream.concat(Stream.of(""), cells.stream()).toList() : cells, "");
  }

  /** Returns the text above a column, including any unit, or an empty string if there is none. */
  String title(int column) {
    return rows.isEmpty() ? "" : TableLine.printable(rows.get(0).text(column));
  }

  /** Returns a column's title as a model would write it, without a unit or LaTeX's dollar signs. */
  String name(int column) {
    return withoutUnit(title(column));
  }

  private static String withoutUnit(String title) {
    return UNIT_AFTER_NAME.matcher(title).replaceFirst("").replace("$", "");
  }

  /**
   * Returns the columns that have the given name. An exact match is preferred to one that ignores
   * case, and a match of the whole title to one that ignores the unit.
   */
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
