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
 * A table in a file, which may be CSV, TSV, columns separated by spaces, or an xlsx workbook. The
 * encoding, the separator, the decimal mark, any preamble, the header, its units and any footer are
 * inferred from the content. If something cannot be inferred, an {@link IllegalArgumentException}
 * names the setting to give to the {@link Reader}. A file may have up to 100 MB. Instances are
 * immutable.
 */
public final class DataTable {
  private final TableLayout layout;

  private DataTable(TableLayout layout) {
    this.layout = layout;
  }

  /** Reads a file, and infers its whole format. */
  public static DataTable read(Path file) throws IOException {
    return reader().read(file);
  }

  /** Returns a reader, which can read a stream, or a file whose format is ambiguous. */
  public static Reader reader() {
    return new Reader();
  }

  /**
   * Returns the title of each column that holds values. An unnamed column has one like "column 3".
   */
  public List<String> titles() {
    return Arrays.stream(layout.columns()).mapToObj(k -> layout.title(k).toString()).toList();
  }

  /**
   * Returns some columns as numbers, over the rows that have a value in each of them. Dates become
   * days since the first row, and times become seconds since the first row.
   *
   * @param columns for each column, its name with or without the unit, or its position from 1
   */
  public Columns select(String... columns) {
    Checks.atLeast(TableMessages.NUMBER_OF_COLUMNS, Checks.present("columns", columns).length, 1);
    return new Columns(
        new ColumnSelection(layout, Arrays.stream(columns).mapToInt(layout::column).toArray()));
  }

  /**
   * Reads a table with settings that its content may leave ambiguous. Each setting has the name of
   * an option of the {@code fit} command.
   */
  public static final class Reader {
    private Optional<Character> separator = Optional.empty();
    private Optional<Boolean> decimalComma = Optional.empty();
    private Optional<DateOrder> dates = Optional.empty();
    private Optional<String> sheet = Optional.empty();
    private int firstLine = 1;
    private int lastLine = Integer.MAX_VALUE;

    private Reader() {}

    /** Sets the character between cells. A space stands for any blanks. */
    public Reader separator(char between) {
      separator = Optional.of(TableSettings.separator(between));
      return this;
    }

    /** Sets the decimal mark, '.' or ',', for numbers such as 1,234 that could have either. */
    public Reader decimal(char mark) {
      decimalComma = Optional.of(TableSettings.isComma(String.valueOf(mark)));
      return this;
    }

    /** Sets the order of the fields in dates such as 01/02/03, to "dmy", "mdy" or "ymd". */
    public Reader dates(String order) {
      dates = Optional.of(TableSettings.dateOrder(order));
      return this;
    }

    /**
     * Chooses the sheet of a workbook by its name or its position from 1. The default is the first
     * visible sheet that holds a table.
     */
    public Reader sheet(String name) {
      sheet = Optional.of(Checks.present("sheet", name));
      return this;
    }

    /**
     * Restricts reading to a range of lines, counted from 1 and including both ends. The range may
     * include the header.
     */
    public Reader lines(int first, int last) {
      TableSettings.checkLines(first, last);
      firstLine = first;
      lastLine = last;
      return this;
    }

    /** Reads a file with these settings. */
    public DataTable read(Path file) throws IOException {
      return new DataTable(TableLayout.read(Checks.present("file", file), settings()));
    }

    /** Reads a stream to its end with these settings, and leaves it open. */
    public DataTable read(InputStream in) throws IOException {
      return new DataTable(
          TableLayout.read(Checks.present("in", in), TableMessages.THE_TABLE, settings()));
    }

    private TableSettings settings() {
      return new TableSettings(separator, decimalComma, dates, sheet, firstLine, lastLine);
    }
  }
}
