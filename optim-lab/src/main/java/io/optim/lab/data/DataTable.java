package io.optim.lab.data;

import io.optim.core.internal.Checks;
import io.optim.lab.internal.table.ColumnSelection;
import io.optim.lab.internal.table.DateOrder;
import io.optim.lab.internal.table.TableLayout;
import io.optim.lab.internal.table.TableMessages;
import io.optim.lab.internal.table.TableSettings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A table in a file: CSV, TSV, columns split by spaces, or an xlsx workbook. The encoding, the
 * separator, the decimal mark, a preamble, the header, its units and a footer are found from the
 * content. What cannot be found is refused with an {@link IllegalArgumentException} that names the
 * setting of the {@link Reader} to give. A file may have up to 100 MB. Immutable.
 */
public final class DataTable {
  private final TableLayout layout;

  private DataTable(TableLayout layout) {
    this.layout = layout;
  }

  /** Reads a file. */
  public static DataTable read(Path file) throws IOException {
    return reader().read(file);
  }

  /** A reader, for a stream or for a file that does not show how it is written. */
  public static Reader reader() {
    return new Reader();
  }

  /** What stands over each column that holds values; "column 3" for one with no name. */
  public List<String> titles() {
    return Arrays.stream(layout.columns()).mapToObj(k -> layout.title(k).toString()).toList();
  }

  /**
   * Some columns as numbers, over the rows that have a value in each. Dates become days since the
   * first row, and times seconds.
   *
   * @param columns each a name, with its unit or without, or a position from 1
   */
  public Columns select(String... columns) {
    Checks.atLeast(TableMessages.NUMBER_OF_COLUMNS, Checks.present("columns", columns).length, 1);
    return new Columns(
        new ColumnSelection(layout, Arrays.stream(columns).mapToInt(layout::column).toArray()));
  }

  /** The settings that a file may leave in doubt. Each has the name of an option of {@code fit}. */
  public static final class Reader {
    private Optional<Character> separator = Optional.empty();
    private Optional<Boolean> decimalComma = Optional.empty();
    private Optional<DateOrder> dates = Optional.empty();
    private Optional<String> sheet = Optional.empty();
    private int firstLine = 1;
    private int lastLine = Integer.MAX_VALUE;

    private Reader() {}

    /** The character between cells; a space stands for any blanks. */
    public Reader separator(char between) {
      separator = Optional.of(TableSettings.separator(between));
      return this;
    }

    /** The decimal mark, '.' or ',', for numbers such as 1,234 that do not show it. */
    public Reader decimal(char mark) {
      decimalComma = Optional.of(TableSettings.isComma(String.valueOf(mark)));
      return this;
    }

    /** The order in dates such as 01/02/03: "dmy", "mdy" or "ymd". */
    public Reader dates(String order) {
      dates = Optional.of(TableSettings.dateOrder(order));
      return this;
    }

    /**
     * The sheet of a workbook, by its name or its position from 1. The default is the first table.
     */
    public Reader sheet(String name) {
      sheet = Optional.of(Checks.present("sheet", name));
      return this;
    }

    /** The lines to look at, from 1 and with both ends. The header may be among them. */
    public Reader lines(int first, int last) {
      TableSettings.checkLines(first, last);
      firstLine = first;
      lastLine = last;
      return this;
    }

    /** Reads a file. */
    public DataTable read(Path file) throws IOException {
      return new DataTable(TableLayout.read(Checks.present("file", file), settings()));
    }

    /** Reads a stream to its end, and leaves it open. */
    public DataTable read(InputStream in) throws IOException {
      return new DataTable(
          TableLayout.read(Checks.present("in", in), TableMessages.THE_TABLE, settings()));
    }

    private TableSettings settings() {
      return new TableSettings(separator, decimalComma, dates, sheet, firstLine, lastLine);
    }
  }
}
