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

/** Some columns of a table as numbers, over the rows that have a value in each. Immutable. */
public final class ColumnSelection {
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?iu)((grand |sub)?totals?|sum|summe|gesamt|mean|average|avg|median|st\\.?"
              + " ?dev|итого|всего|сумма|среднее)\\s*:?");

  /** With fewer rows above it, a last row may be their sum by chance. */
  private static final int MIN_SUMMED_ROWS = 5;

  /** A sum that was saved with fewer digits is off by this part at most. */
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

  /** A reason to leave rows out, with the column that has no number, or −1. */
  private record Omission(TableMessages reason, int column) {}

  /** Reads the columns at these positions, from 0. */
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

  /** Whether the last row is the sum of the others in every column. */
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

  /** The values of the k-th chosen column, in a new array. */
  public double[] column(int k) {
    return Arrays.copyOf(values[k], rows);
  }

  /** The line that each row is on. */
  public int[] lines() {
    return used.stream().toArray();
  }

  /** The title of the k-th chosen column, with what it counts if it is a time. */
  public Message title(int k) {
    return readers.get(k).unit().orElseGet(() -> layout.title(columns[k]));
  }

  /** Its position and title, and what it counts. */
  public Message describe(int k) {
    Message column = layout.describe(columns[k]);
    return readers
        .get(k)
        .unit()
        .map(unit -> TableMessages.COLUMN_IN_UNIT.with(column, unit))
        .orElse(column);
  }

  /** How the file was read, in a few lines. */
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

  /** Which rows were left out and why, and what may have been meant otherwise. */
  public List<String> warnings() {
    return new MessageList(warnings);
  }
}
