package io.optim.lab.internal.table;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Some columns of a table as numbers, over the rows that have a value in each of them. It records
 * which rows were left out and why. Instances are immutable once constructed.
 */
public final class ColumnSelection {
  /** Matches the label of a row that summarises the data, in English, German or Russian. */
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?iu)((grand |sub)?totals?|sum|summe|gesamt|mean|average|avg|median|st\\.?"
              + " ?dev|итого|всего|сумма|среднее)\\s*:?");

  /**
   * A last row counts as a total only below this many rows, since it could equal the sum of fewer
   * by chance. Labelled summaries are also looked for only in this many last lines.
   */
  private static final int MIN_SUMMED_ROWS = 5;

  /** The relative error allowed in a total, which may have been saved with fewer digits. */
  private static final double SUM_TOLERANCE = 1e-6;

  private final TableLayout layout;
  private final int[] columns;
  private final List<ColumnReader> readers;
  private final List<Localizable> notes = new ArrayList<>();
  private final List<Localizable> warnings;
  private final Map<Omission, LineSet> leftOut = new LinkedHashMap<>();
  private final Map<Integer, String> examples = new HashMap<>();
  private final BitSet used = new BitSet();
  private final double[][] values;
  private int rows;

  /** A reason to leave rows out, with the column that lacks a number, or −1 for other reasons. */
  private record Omission(TableMessages reason, int column) {}

  /** Reads the columns at the given positions, which count from 0. */
  public ColumnSelection(TableLayout layout, int... columns) {
    this.layout = layout;
    this.columns = columns.clone();
    warnings = new ArrayList<>(layout.warnings());
    readers =
        Arrays.stream(columns)
            .<ColumnReader>mapToObj(
                k -> layout.isTime(k) ? new TimeReader(layout, k) : new NumberReader(layout, k))
            .toList();
    layout.visit(this::scan);
    if (used.isEmpty()) {
      throw new InvalidInputException(
          TableMessages.NO_USABLE_ROW.with(
              Message.join(
                  TableMessages.AND, Arrays.stream(columns).mapToObj(layout::describe).toList()),
              layout.listing()));
    }
    readers.forEach(reader -> reader.resolveFormat(notes, warnings));
    values = new double[columns.length][used.cardinality()];
    layout.visit(this::read);
    if (endsInSums()) {
      leaveOut(used.length() - 1, TableMessages.SUM_ROW, -1);
      rows--;
    }
    leftOut.forEach(
        (omission, lines) -> warnings.add(TableMessages.LEFT_OUT.with(lines, explain(omission))));
  }

  private Localizable explain(Omission omission) {
    TableMessages reason = omission.reason();
    int column = omission.column();
    return switch (reason) {
      case TEXT_IN_COLUMN ->
          reason.with(layout.describe(column), Objects.requireNonNull(examples.get(column)));
      case NO_VALUE_IN_COLUMN -> reason.with(layout.describe(column));
      case WRONG_CELL_COUNT -> reason.with(layout.shape.width());
      default -> reason;
    };
  }

  private boolean scan(TableLine line) {
    Cell[] cells = readers.stream().map(reader -> reader.cell(line)).toArray(Cell[]::new);
    if (isUsable(line, cells)) {
      used.set(line.number());
      for (int k = 0; k < cells.length; k++) {
        readers.get(k).scan(line, cells[k]);
      }
    }
    return true;
  }

  /**
   * Returns whether a row is data, and records the reason if it is not. Refuses a row of
   * comma-separated values that has extra numbers, which suggests unquoted decimal commas.
   */
  private boolean isUsable(TableLine line, Cell[] cells) {
    for (int k = 0; k < cells.length; k++) {
      if (!cells[k].isValue()) {
        boolean text = cells[k] == Cell.Other.TEXT;
        if (text) {
          examples.putIfAbsent(columns[k], TableLine.quoted(line.text(columns[k])));
        }
        return leaveOut(
            line.number(),
            text ? TableMessages.TEXT_IN_COLUMN : TableMessages.NO_VALUE_IN_COLUMN,
            columns[k]);
      }
    }
    int extra = line.cells().size() - layout.shape.width();
    char separator = layout.grid.separator();
    if (separator == ' '
        && extra != 0
        && (extra < 0 || !line.values().equals(layout.shape.columns()))) {
      return leaveOut(line.number(), TableMessages.WRONG_CELL_COUNT, -1);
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
      throw new InvalidInputException(
          TableMessages.TOO_MANY_CELLS.with(
              line.number(), line.cells().size(), layout.shape.width()));
    }
    boolean summary =
        line.number() > layout.block.last - MIN_SUMMED_ROWS
            && line.cells().stream()
                .anyMatch(
                    text ->
                        SUMMARY.matcher(text).matches()
                            && !layout.firstRows.get(0).cells().contains(text));
    return !summary || leaveOut(line.number(), TableMessages.SUMMARY_ROW, -1);
  }

  private boolean leaveOut(int line, TableMessages reason, int column) {
    leftOut.computeIfAbsent(new Omission(reason, column), absent -> new LineSet()).add(line);
    used.clear(line);
    return false;
  }

  private boolean read(TableLine line) {
    if (used.get(line.number())) {
      for (int k = 0; k < columns.length; k++) {
        values[k][rows] = readers.get(k).read(readers.get(k).cell(line));
        if (!Double.isFinite(values[k][rows])) {
          throw new InvalidInputException(
              TableMessages.NUMBER_TOO_LARGE.with(
                  TableLine.quoted(line.text(columns[k])), line.number()));
        }
      }
      rows++;
    }
    return true;
  }

  /** Returns whether the last row is the sum of the others in every selected column. */
  private boolean endsInSums() {
    return rows > MIN_SUMMED_ROWS
        && columns.length > 1
        && Arrays.stream(values)
            .allMatch(
                column -> {
                  double last = column[rows - 1];
                  return last != 0
                      && Math.abs(Arrays.stream(column, 0, rows - 1).sum() - last)
                          <= SUM_TOLERANCE * Math.abs(last);
                });
  }

  /** Returns the values of the k-th selected column, in a new array. */
  public double[] column(int k) {
    return Arrays.copyOf(values[k], rows);
  }

  /** Returns the line number of each row. */
  public int[] lines() {
    return used.stream().toArray();
  }

  /** Returns the title of the k-th selected column, or its unit if it holds dates or times. */
  public Message title(int k) {
    return readers.get(k).unit().orElseGet(() -> layout.title(columns[k]));
  }

  /**
   * Returns the position and title of the k-th selected column, with its unit if it holds times.
   */
  public Message describe(int k) {
    Message column = layout.describe(columns[k]);
    return readers
        .get(k)
        .unit()
        .map(unit -> TableMessages.COLUMN_IN_UNIT.with(column, unit))
        .orElse(column);
  }

  /** Returns a few lines that say how the file was read, as a {@link MessageList}. */
  public List<String> reading() {
    List<Message> lines = new ArrayList<>();
    lines.add(
        Message.join(
            ", ",
            Stream.concat(Stream.of(layout.grid.description()), notes.stream().distinct())
                .toList()));
    LineSet span = LineSet.between(used.nextSetBit(0), used.length() - 1);
    List<TableLine> header = layout.header.rows();
    lines.add(
        header.isEmpty()
            ? TableMessages.ROWS_WITHOUT_NAMES.with(rows, span)
            : TableMessages.ROWS_WITH_NAMES.with(rows, span, header.get(0).number()));
    if (layout.nonDataLines.size() > 0) {
      lines.add(TableMessages.NOT_DATA.with(layout.nonDataLines));
    }
    return new MessageList(lines);
  }

  /**
   * Returns which rows were left out and why, and which guesses may be wrong, as a {@link
   * MessageList}.
   */
  public List<String> warnings() {
    return new MessageList(warnings);
  }
}
