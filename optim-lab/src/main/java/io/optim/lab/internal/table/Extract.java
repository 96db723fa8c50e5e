package io.optim.lab.internal.table;

import io.optim.core.internal.message.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Some columns of a table as numbers, over the rows that have a value in each. Immutable. */
public final class Extract {
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?iu)((grand |sub)?totals?|sum|summe|gesamt|mean|average|avg|median|st\\.?"
              + " ?dev|итого|всего|сумма|среднее)\\s*:?");

  /** With fewer rows above it, a last row may be their sum by chance. */
  private static final int LEAST_SUMMED = 5;

  /** A sum that was saved with fewer digits is off by this part at most. */
  private static final double ROUNDED_SUM = 1e-6;

  private final Layout layout;
  private final int[] columns;
  private final List<ColumnReader> readers;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings;
  private final Map<String, LineSet> leftOut = new LinkedHashMap<>();
  private final Map<String, String> examples = new HashMap<>();
  private final BitSet used = new BitSet();
  private final double[][] values;
  private int rows;

  /** Reads the columns at these positions, from 0. */
  public Extract(Layout layout, int... columns) {
    this.layout = layout;
    this.columns = columns.clone();
    warnings = new ArrayList<>(layout.warnings());
    readers =
        Arrays.stream(columns)
            .<ColumnReader>mapToObj(
                k -> layout.isTime(k) ? new TimeReader(layout, k) : new NumberReader(layout, k))
            .toList();
    layout.visit(this::learn);
    if (used.isEmpty()) {
      throw new IllegalArgumentException(
          "no row has a value in "
              + Arrays.stream(columns)
                  .mapToObj(layout::describe)
                  .collect(Collectors.joining(" and "))
              + "; "
              + layout.listing());
    }
    readers.forEach(reader -> reader.settle(notes, warnings));
    values = new double[columns.length][used.cardinality()];
    layout.visit(this::read);
    if (endsInSums()) {
      leaveOut(used.length() - 1, "it is the sum of the rows above");
      rows--;
    }
    leftOut.forEach(
        (cause, lines) ->
            warnings.add("left out " + lines + ": " + cause + examples.getOrDefault(cause, "")));
  }

  private boolean learn(TableLine line) {
    Cell[] cells = readers.stream().map(reader -> reader.cell(line)).toArray(Cell[]::new);
    if (isUsable(line, cells)) {
      used.set(line.number());
      for (int k = 0; k < cells.length; k++) {
        readers.get(k).learn(line, cells[k]);
      }
    }
    return true;
  }

  private boolean isUsable(TableLine line, Cell[] cells) {
    for (int k = 0; k < cells.length; k++) {
      if (!cells[k].isValue()) {
        boolean text = cells[k] == Cell.Other.TEXT;
        String cause = (text ? "text in " : "no value in ") + layout.describe(columns[k]);
        if (text) {
          examples.putIfAbsent(cause, ", such as " + TableLine.quoted(line.text(columns[k])));
        }
        return leaveOut(line.number(), cause);
      }
    }
    int extra = line.cells().size() - layout.shape.width();
    char separator = layout.grid.separator();
    if (separator == ' '
        && extra != 0
        && (extra < 0 || !line.values().equals(layout.shape.columns()))) {
      return leaveOut(
          line.number(),
          "not "
              + layout.shape.width()
              + " cells like the other rows, so the columns cannot be told apart");
    }
    if (separator == ','
        && extra > 0
        && line.values().length()
            > Math.max(
                layout.shape.columns().length(),
                layout.header.rows().stream()
                    .mapToInt(row -> row.cells().size())
                    .max()
                    .orElse(0))) {
      throw new IllegalArgumentException(
          "line "
              + line.number()
              + " has "
              + line.cells().size()
              + " cells, and the other rows "
              + layout.shape.width()
              + "; a number with a comma in it must be in quotes");
    }
    boolean summary =
        line.number() > layout.block.last - LEAST_SUMMED
            && line.cells().stream()
                .anyMatch(
                    text ->
                        SUMMARY.matcher(text).matches()
                            && !layout.top.get(0).cells().contains(text));
    return !summary || leaveOut(line.number(), "a summary of the rows above");
  }

  private boolean leaveOut(int line, String cause) {
    leftOut.computeIfAbsent(cause, absent -> new LineSet()).add(line);
    used.clear(line);
    return false;
  }

  private boolean read(TableLine line) {
    if (used.get(line.number())) {
      for (int k = 0; k < columns.length; k++) {
        values[k][rows] = readers.get(k).read(readers.get(k).cell(line));
        if (!Double.isFinite(values[k][rows])) {
          throw new IllegalArgumentException(
              TableLine.quoted(line.text(columns[k]))
                  + " on line "
                  + line.number()
                  + " is too large a number");
        }
      }
      rows++;
    }
    return true;
  }

  /** Whether the last row is the sum of the others in every column. */
  private boolean endsInSums() {
    return rows > LEAST_SUMMED
        && columns.length > 1
        && Arrays.stream(values)
            .allMatch(
                column -> {
                  double last = column[rows - 1];
                  return last != 0
                      && Math.abs(Arrays.stream(column, 0, rows - 1).sum() - last)
                          <= ROUNDED_SUM * Math.abs(last);
                });
  }

  /** The values of the k-th chosen column, in a new array. */
  public double[] column(int k) {
    return Arrays.copyOf(values[k], rows);
  }

  /** The line that each row is on. */
  public int[] lines() {
    return used.stream().toArray();
  }

  /** The title of the k-th chosen column, with what it counts if it is a time. */
  public String title(int k) {
    return readers.get(k).unit().isEmpty() ? layout.title(columns[k]) : readers.get(k).unit();
  }

  /** Its position and title, and what it counts. */
  public String describe(int k) {
    return layout.describe(columns[k])
        + (readers.get(k).unit().isEmpty() ? "" : ", as " + readers.get(k).unit());
  }

  /** How the file was read, in a few lines. */
  public List<String> reading() {
    List<String> lines = new ArrayList<>();
    lines.add(
        layout.grid.description()
            + notes.stream()
                .distinct()
                .map(note -> ", with " + note)
                .collect(Collectors.joining()));
    String header =
        layout.header.rows().stream()
            .findFirst()
            .map(row -> "the names on line " + row.number())
            .orElse("no names");
    lines.add(
        Numbers.count(rows, "row")
            + " from "
            + LineSet.between(used.nextSetBit(0), used.length() - 1)
            + ", with "
            + header);
    if (layout.outside.size() > 0) {
      lines.add("not data: " + layout.outside);
    }
    return lines;
  }

  /** Which rows were left out and why, and what may have been meant otherwise. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
