package io.optim.core.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out rows of cells as aligned text or as CSV. */
public final class Tables {
  private Tables() {}

  /** Returns left-aligned columns, two spaces apart. A cell may have several lines. */
  public static String text(List<List<String>> cells) {
    List<List<String>> rows = cells.stream().flatMap(Tables::lines).toList();
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    return rows.stream().map(row -> text(row, widths)).collect(Collectors.joining());
  }

  /** Returns one row of an aligned table, given the widths of its columns. */
  public static String text(List<String> cells, int[] widths) {
    StringBuilder text = new StringBuilder();
    for (List<String> row : lines(cells).toList()) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] + 2 - row.get(i).length()));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /**
   * Returns CSV that is quoted by RFC 4180. Text that a spreadsheet would run as a formula gets a
   * leading apostrophe.
   */
  public static String csv(List<List<String>> rows) {
    return rows.stream()
        .map(row -> row.stream().map(Tables::csvCell).collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  private static Stream<List<String>> lines(List<String> row) {
    List<List<String>> split = row.stream().map(cell -> cell.lines().toList()).toList();
    return IntStream.range(0, split.stream().mapToInt(List::size).max().orElse(0))
        .mapToObj(k -> split.stream().map(cell -> k < cell.size() ? cell.get(k) : "").toList());
  }

  private static String csvCell(String cell) {
    boolean formula =
        !cell.isEmpty()
            && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0
            && !cell.matches("-([0-9.]+(e-?[0-9]+)?|Infinity)");
    String text = formula ? "'" + cell : cell;
    boolean quoted = text.chars().anyMatch(c -> ",\"\r\n".indexOf(c) >= 0);
    return quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
