package io.optim.lab.cli;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.table.TableLayout;
import io.optim.lab.internal.table.TableMessages;
import io.optim.lab.internal.table.TableSettings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code fit} that settle whatever the content of a table leaves ambiguous. */
final class TableOptions {
  @Option(
      names = "--separator",
      paramLabel = "C",
      description = "Between the cells: a character, tab or space (default: found).")
  private @Nullable String separator;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma, if numbers such as 1,234 leave it open.")
  private @Nullable String decimal;

  @Option(
      names = "--dates",
      paramLabel = "ORDER",
      description = "dmy, mdy or ymd, if dates such as 01/02/03 leave it open.")
  private @Nullable String dates;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook, or its position (default: the first table).")
  private @Nullable String sheet;

  @Option(
      names = "--lines",
      paramLabel = "FROM:TO",
      description = "Look only at these lines; either side may be empty.")
  private String lines = ":";

  /** Reads the table in the file, or on standard input if the file is "-". */
  TableLayout read(String file, InputStream in) {
    Matcher range = Pattern.compile("\\s*([0-9]{0,9})\\s*[-:]\\s*([0-9]{0,9})\\s*").matcher(lines);
    if (!range.matches()) {
      throw new InvalidInputException(
          FitCommandMessages.BAD_LINE_RANGE.with(new OptionName("lines"), lines));
    }
    int first = range.group(1).isEmpty() ? 1 : Integer.parseInt(range.group(1));
    int last = range.group(2).isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(range.group(2));
    TableSettings.checkLines(first, last);
    TableSettings settings =
        new TableSettings(
            Optional.ofNullable(separator).map(TableOptions::character),
            Optional.ofNullable(decimal).map(TableSettings::isComma),
            Optional.ofNullable(dates).map(TableSettings::dateOrder),
            Optional.ofNullable(sheet),
            first,
            last);
    try {
      return file.equals("-")
          ? TableLayout.read(in, name(file), settings)
          : TableLayout.read(Path.of(file), settings);
    } catch (IOException e) {
      Object cause =
          e instanceof NoSuchFileException
              ? FitCommandMessages.NO_SUCH_FILE
              : e instanceof AccessDeniedException ? FitCommandMessages.ACCESS_DENIED : e;
      throw new InvalidInputException(TableMessages.CANNOT_READ.with(name(file), cause), e);
    }
  }

  /** Returns the name by which messages call the file. */
  static Localizable name(String file) {
    return file.equals("-") ? FitCommandMessages.STANDARD_INPUT : Message.literal(file);
  }

  private static char character(String text) {
    String plain =
        Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";")
            .getOrDefault(text, text);
    if (plain.length() != 1) {
      throw new InvalidInputException(
          FitCommandMessages.BAD_SEPARATOR.with(new OptionName("separator"), text));
    }
    return TableSettings.separator(plain.charAt(0));
  }
}
