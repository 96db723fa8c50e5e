package io.optim.lab.internal.table;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of an xlsx workbook. Each stored number or date is turned into unambiguous text, so
 * that the code for text files can read it.
 *
 * @param bytes the content of the workbook
 * @param sheet the name of the sheet
 * @param others the names of the other sheets that hold a table
 * @param settings the settings, which give the rows to read
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SheetGrid(byte[] bytes, String sheet, List<String> others, TableSettings settings)
    implements Grid {
  /**
   * Limits the unpacked size of a workbook, which is about five times that of its file. A sheet of
   * a million rows and five columns is this large.
   */
  static final long MAX_UNPACKED_BYTES = 300_000_000;

  /** Matches the ids of the built-in formats that show a date. A workbook need not define those. */
  private static final Pattern DATE_FORMAT_ID = Pattern.compile("1[4-7]|22|2[7-9]|3[0-6]|5[0-8]");

  /** Matches the ids of the built-in formats that show only a time. */
  private static final Pattern TIME_FORMAT_ID = Pattern.compile("1[89]|2[01]|4[5-7]");

  /** Matches the parts of a format whose letters do not stand for fields of a date or time. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

  /** A time whose format shows no date is a duration below this many days, and otherwise a date. */
  private static final int MAX_DURATION_DAYS = 400;

  private static final int MILLIS_PER_DAY = 1000 * DateTimeCell.SECONDS_PER_DAY;

  /** The serial number of the day after the year 9999, where a spreadsheet's dates end. */
  private static final int END_OF_DATES = 2_958_466;

  /** Returns the sheet that the user names, or else the first visible sheet that holds a table. */
  static SheetGrid of(byte[] bytes, TableSettings settings) {
    checkSize(bytes);
    List<Sheet> sheets = withWorkbook(bytes, workbook -> workbook.getSheets().toList());
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    if (settings.sheet().isPresent()) {
      String wanted = settings.sheet().get();
      String name =
          Stream.concat(
                  names.stream().filter(wanted::equalsIgnoreCase),
                  sheets.stream()
                      .filter(one -> wanted.equals(String.valueOf(one.getIndex() + 1)))
                      .map(Sheet::getName))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          TableMessages.NO_SUCH_SHEET.with(
                              TableLine.quoted(wanted),
                              TableLine.printable(String.join(", ", names)))));
      return new SheetGrid(bytes, name, List.of(), settings);
    }
    List<String> tables =
        sheets.stream()
            .filter(one -> one.getVisibility() == SheetVisibility.VISIBLE)
            .map(Sheet::getName)
            .filter(
                name ->
                    new SheetGrid(bytes, name, List.of(), settings)
                            .head().stream()
                                .filter(line -> line.values().cardinality() >= 2)
                                .count()
                        >= 2)
            .toList();
    return new SheetGrid(
        bytes,
        (tables.isEmpty() ? names : tables).stream().findFirst().orElse(""),
        tables.stream().skip(1).toList(),
        settings);
  }

  /**
   * Refuses a workbook that unpacks to too many bytes. The sizes that a zip file declares may be
   * false, so the entries are unpacked and counted.
   */
  private static void checkSize(byte[] bytes) {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      boolean declaredSmall =
          parts.stream().mapToDouble(ZipEntry::getSize).sum() <= MAX_UNPACKED_BYTES;
      long remaining = declaredSmall ? MAX_UNPACKED_BYTES : -1;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry part : parts) {
        try (InputStream in = zip.getInputStream(part)) {
          for (int count = 0; count >= 0 && remaining >= 0; count = in.read(buffer)) {
            remaining -= count;
          }
        }
      }
      if (remaining < 0) {
        throw new InvalidInputException(TableMessages.WORKBOOK_TOO_LARGE);
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  @FunctionalInterface
  private interface WorkbookFunction<T> {
    T apply(ReadableWorkbook workbook) throws IOException;
  }

  private static <T> T withWorkbook(byte[] bytes, WorkbookFunction<T> function) {
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      return function.apply(workbook);
    } catch (IllegalArgumentException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException e) {
      // The xlsx library throws exceptions of many classes for a missing or broken entry.
      throw unreadable(e);
    }
  }

  private static IllegalArgumentException unreadable(Exception cause) {
    return new InvalidInputException(TableMessages.BROKEN_WORKBOOK, cause);
  }

  @Override
  public void visit(Predicate<TableLine> visitor) {
    Map<String, Boolean> formats = new HashMap<>();
    SheetGrid.<Boolean>withWorkbook(
        bytes,
        workbook -> {
          try (Stream<Row> rows = workbook.findSheet(sheet).orElseThrow().openStream()) {
            return rows.filter(row -> row.getRowNum() >= settings.firstLine())
                .allMatch(
                    row ->
                        row.getRowNum() <= settings.lastLine()
                            && visitor.test(
                                new TableLine(
                                    row.getRowNum(),
                                    row.stream()
                                        .map(cell -> text(cell, workbook.isDate1904(), formats))
                                        .toList(),
                                    "")));
          }
        });
  }

  private static String text(
      org.dhatim.fastexcel.reader.@Nullable Cell cell,
      boolean from1904,
      Map<String, Boolean> formats) {
    if (cell == null || cell.getType() == CellType.ERROR) {
      return cell == null ? "" : "#N/A";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return TableLine.stripped(cell.getText());
    }
    String id = String.valueOf(cell.getDataFormatId());
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    boolean dated =
        formats.computeIfAbsent("date " + id, key -> shows(id, DATE_FORMAT_ID, format, "[yd]|mmm"));
    boolean timed =
        formats.computeIfAbsent("time " + id, key -> shows(id, TIME_FORMAT_ID, format, "[hs]"));
    double serial = number.doubleValue();
    if (!(dated || timed) || !(serial >= 0 && serial < END_OF_DATES)) {
      return number.scale() == 0
          ? number.toString()
          : number.unscaledValue() + (number.scale() > 0 ? "e" : "e+") + -number.scale();
    }
    long time = Math.round(serial * MILLIS_PER_DAY);
    // A duration may run past 24 hours, as the format [h]:mm shows it.
    if (!dated && time / MILLIS_PER_DAY < MAX_DURATION_DAYS) {
      return clock(time);
    }
    // Day 60 is 29 February 1900, which did not exist, so later days count from one day earlier.
    LocalDate origin =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 61 ? 31 : 30);
    return origin.plusDays(time / MILLIS_PER_DAY)
        + (timed || time % MILLIS_PER_DAY != 0 ? " " + clock(time % MILLIS_PER_DAY) : "");
  }

  private static boolean shows(String id, Pattern ids, String format, String letters) {
    return ids.matcher(id).matches()
        || Pattern.compile(letters)
            .matcher(LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll(""))
            .find();
  }

  private static String clock(long time) {
    return String.format(
        Locale.ROOT,
        "%02d:%02d:%02d.%03d",
        time / 3_600_000,
        time / 60_000 % 60,
        time / 1000 % 60,
        time % 1000);
  }

  @Override
  public char separator() {
    return 0;
  }

  @Override
  public Message description() {
    return TableMessages.SHEET_OF_WORKBOOK.with(TableLine.quoted(sheet));
  }

  @Override
  public List<Localizable> warnings() {
    Message alternatives =
        Message.join(TableMessages.OR, others.stream().map(TableLine::printable).toList());
    return others.isEmpty()
        ? List.of()
        : List.of(
            TableMessages.OTHER_SHEETS.with(
                TableLine.quoted(sheet), alternatives, TableSettings.SHEET));
  }
}
