package io.optim.lab.internal.table;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.lab.internal.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Where the data lie in a file, and what their columns are called. It splits the file into a {@link
 * Grid}, finds the {@link LineShape} of the usual row, chooses the largest {@link RowBlock}, and
 * reads the {@link TableHeader} above that block. Instances are immutable once constructed.
 */
public final class TableLayout {
  /**
   * Limits the size of a file, since reading takes about five times that size in memory, and
   * seconds.
   */
  static final int MAX_BYTES = 100_000_000;

  /**
   * A block with this many times the rows of any other is taken as the table, and the other blocks
   * as something like an instrument's settings. Otherwise the user must choose.
   */
  private static final int DOMINANCE_FACTOR = 4;

  /** A message lists at most this many columns, to stay readable. */
  private static final int MAX_LISTED_COLUMNS = 12;

  final Grid grid;
  final LineShape shape;
  final RowBlock block;
  final TableHeader header;
  final TableSettings settings;

  /** The first rows of the data, from which the kind of each column is inferred. */
  final List<TableLine> firstRows;

  /** The lines that are not blank, and belong neither to the header nor to the data. */
  final LineSet nonDataLines;

  private final List<Localizable> warnings = new ArrayList<>();
  private final int width;

  /**
   * Finds the table in a file.
   *
   * @throws IllegalArgumentException if the file is too large, or holds no table or several
   */
  public static TableLayout read(Path file, TableSettings settings) throws IOException {
    if (Files.isRegularFile(file) && Files.size(file) > MAX_BYTES) {
      throw tooLarge(Message.literal(file.toString()));
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, Message.literal(file.toString()), settings);
    }
  }

  /**
   * Finds the table in a stream, which refusals call by the given name.
   *
   * @throws IllegalArgumentException if the stream is too long, or holds no table or several
   */
  public static TableLayout read(InputStream in, Localizable name, TableSettings settings)
      throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw tooLarge(name);
    }
    try {
      return new TableLayout(bytes, settings);
    } catch (IllegalArgumentException refusal) {
      throw new InvalidInputException(Message.concat(name, ": ", refusal), refusal);
    }
  }

  private static IllegalArgumentException tooLarge(Localizable name) {
    return new InvalidInputException(TableMessages.FILE_TOO_LARGE.with(name));
  }

  private TableLayout(byte[] bytes, TableSettings settings) {
    this.settings = settings;
    grid = gridOf(bytes, settings);
    warnings.addAll(grid.warnings());
    shape = LineShape.of(grid.head());
    nonDataLines = new LineSet();
    block = chooseBlock(RowBlock.largest(grid, shape, nonDataLines));
    firstRows = new ArrayList<>();
    visit(
        line ->
            firstRows.add(line)
                && firstRows.size() * shape.width() < Grid.MAX_HEAD_CELLS
                && firstRows.size() < Grid.MAX_HEAD_ROWS);
    header =
        TableHeader.above(
            block,
            shape,
            grid,
            firstRows.stream().allMatch(line -> line.cell(0) == Cell.Other.TEXT)
                || (grid.separator() == ' ' && countsRows(0)));
    nonDataLines.remove(block.first, block.last);
    header.rows().forEach(row -> nonDataLines.remove(row.number(), row.number()));
    width = firstRows.stream().mapToInt(line -> line.values().length()).max().orElseThrow();
  }

  /** Chooses between a workbook and text by the first bytes, which mark a zip or an OLE2 file. */
  private static Grid gridOf(byte[] bytes, TableSettings settings) {
    String magic = new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1);
    if (magic.equals("PK\3\4")) {
      return SheetGrid.of(bytes, settings);
    }
    if (magic.equals("\u00d0\u00cf\u0011\u00e0")) {
      throw new InvalidInputException(TableMessages.OLD_OR_LOCKED_WORKBOOK);
    }
    if (settings.sheet().isPresent()) {
      throw new InvalidInputException(TableMessages.TEXT_HAS_NO_SHEETS);
    }
    return TextGrid.of(
        TextFile.ofAnyEncoding(bytes)
            .orElseThrow(() -> new InvalidInputException(TableMessages.UNKNOWN_FORMAT)),
        settings);
  }

  private RowBlock chooseBlock(List<RowBlock> ranked) {
    if (ranked.isEmpty()) {
      throw new InvalidInputException(TableMessages.NO_NUMBERS);
    }
    RowBlock largest = ranked.get(0);
    if (ranked.size() > 1 && ranked.get(1).fullRows > 1) {
      RowBlock next = ranked.get(1);
      LineSet nextLines = LineSet.between(next.first, next.last);
      LineSet largestLines = LineSet.between(largest.first, largest.last);
      if (largest.fullRows < DOMINANCE_FACTOR * next.fullRows) {
        throw new InvalidInputException(
            TableMessages.SEVERAL_TABLES.with(
                nextLines,
                largestLines,
                TableSettings.LINES,
                largest.above.stream().findFirst().map(TableLine::number).orElse(largest.first),
                largest.last));
      }
      warnings.add(
          TableMessages.LARGER_TABLE_READ.with(nextLines, largestLines, TableSettings.LINES));
    }
    return largest;
  }

  /**
   * Passes the rows of the data to the visitor until it returns false. Skips blanks and comments.
   */
  void visit(Predicate<TableLine> visitor) {
    grid.visit(
        line ->
            line.number() < block.first
                || (line.number() <= block.last
                    && (line.isBlank() || line.isComment() || visitor.test(line))));
  }

  /** Returns the positions, from 0, of the columns that hold values. */
  public int[] columns() {
    return IntStream.range(0, width)
        .filter(
            k ->
                firstRows.stream().filter(line -> line.cell(k).isValue()).limit(2).count()
                        == Math.min(2, firstRows.size())
                    && firstRows.stream().filter(line -> line.cell(k) == Cell.Other.TEXT).count()
                            * 2
                        < firstRows.size())
        .toArray();
  }

  /** Returns whether a column merely numbers the rows, from 0 or from 1. */
  public boolean countsRows(int column) {
    return IntStream.of(0, 1)
        .anyMatch(
            first ->
                IntStream.range(0, firstRows.size())
                    .allMatch(
                        k -> firstRows.get(k).text(column).equals(String.valueOf(first + k))));
  }

  /** Returns whether most cells of a column are dates or times. */
  public boolean isTime(int column) {
    return column >= 0
        && firstRows.stream().filter(line -> line.cell(column) instanceof DateTimeCell).count() * 2
            > firstRows.size();
  }

  /**
   * Returns the other column of an adjacent pair of date and time, or −1 if this is not in a pair.
   */
  public int partner(int column) {
    return isDateAndTime(column) ? column + 1 : isDateAndTime(column - 1) ? column - 1 : -1;
  }

  private boolean isDateAndTime(int column) {
    return column >= 0
        && firstRows.stream()
                    .filter(
                        line ->
                            line.cell(column) instanceof DateTimeCell date
                                && !date.hasTime()
                                && line.cell(column + 1) instanceof DateTimeCell time
                                && !time.hasDate())
                    .count()
                * 2
            > firstRows.size();
  }

  /** Returns a column's name as a model would write it, or an empty string if it has none. */
  public String name(int column) {
    return header.name(column);
  }

  /** Returns the text above a column, or its position in words if there is none. */
  public Message title(int column) {
    String title = header.title(column);
    return title.isEmpty() ? TableMessages.COLUMN.with(column + 1) : Message.literal(title);
  }

  /** Returns a column's position and title, for use in a message. */
  public Message describe(int column) {
    String title = header.title(column);
    return title.isEmpty()
        ? TableMessages.COLUMN.with(column + 1)
        : TableMessages.TITLED_COLUMN.with(column + 1, TableLine.quoted(title));
  }

  /** Returns the column with the given name, if there is one. Refuses a name that several have. */
  public OptionalInt named(String name) {
    int[] found = header.find(name, Math.max(width, shape.width()));
    if (found.length > 1) {
      throw new InvalidInputException(
          TableMessages.DUPLICATE_COLUMN_NAME.with(
              TableLine.quoted(name), found[0] + 1, found[1] + 1));
    }
    return Arrays.stream(found).findFirst();
  }

  /**
   * Returns the column that the user means by a position from 1 or by a name, or refuses the text.
   */
  public int column(String wanted) {
    int position = wanted.strip().matches("[0-9]{1,9}") ? Integer.parseInt(wanted.strip()) : 0;
    return position >= 1 && position <= Math.max(width, shape.width())
        ? position - 1
        : named(wanted)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        TableMessages.NO_SUCH_COLUMN.with(TableLine.quoted(wanted), listing())));
  }

  /** Returns a list of the columns that hold values, to help the user after a refusal. */
  public Message listing() {
    int[] columns = columns();
    List<Message> listed =
        Arrays.stream(columns).limit(MAX_LISTED_COLUMNS).mapToObj(this::describe).toList();
    Message listing =
        TableMessages.COLUMNS_WITH_VALUES.with(
            columns.length > MAX_LISTED_COLUMNS
                ? TableMessages.AND_MORE.with(listed, columns.length - MAX_LISTED_COLUMNS)
                : listed);
    return header
        .rejection()
        .map(rejection -> Message.concat(rejection, "; ", listing))
        .orElse(listing);
  }

  /** Returns warnings that the user may have meant another sheet or block. */
  List<Localizable> warnings() {
    return warnings;
  }
}
