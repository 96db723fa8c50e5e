package io.optim.lab.internal.table;

import io.optim.core.internal.Checks;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.lab.internal.OptionName;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What the user says of a file, where it does not show it by itself.
 *
 * @param separator between cells; a space stands for any blanks
 * @param decimalComma whether 1,234 is a little over one
 * @param dates the order of a date's figures
 * @param sheet a workbook's sheet, by its name or its position from 1
 * @param firstLine the first line to look at, from 1
 * @param lastLine the last one
 */
public record TableSettings(
    Optional<Character> separator,
    Optional<Boolean> decimalComma,
    Optional<DateOrder> dates,
    Optional<String> sheet,
    int firstLine,
    int lastLine) {
  // The options by which messages tell the user to give these settings.
  static final OptionName DECIMAL = new OptionName("decimal");
  static final OptionName DATES = new OptionName("dates");
  static final OptionName SHEET = new OptionName("sheet");
  static final OptionName LINES = new OptionName("lines");

  /** Returns a character that can part cells. */
  public static char separator(char between) {
    if (Character.isLetterOrDigit(between) || "\"\r\n.".indexOf(between) >= 0) {
      throw new InvalidInputException(TableMessages.BAD_SEPARATOR);
    }
    return between;
  }

  /** Whether a decimal mark, or its name, is the comma. */
  public static boolean isComma(String mark) {
    if (!List.of(".", "point", "dot", ",", "comma").contains(mark)) {
      throw new InvalidInputException(TableMessages.BAD_DECIMAL_MARK.with(mark));
    }
    return mark.equals(",") || mark.equals("comma");
  }

  /** The order of this name. */
  public static DateOrder dateOrder(String name) {
    return Arrays.stream(DateOrder.values())
        .filter(order -> order.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(TableMessages.BAD_DATE_ORDER.with(String.valueOf(name))));
  }

  /** Refuses a range that holds no line. */
  public static void checkLines(int first, int last) {
    Checks.atLeast(TableMessages.FIRST_LINE, first, 1);
    Checks.atLeast(TableMessages.LAST_LINE, last, first);
  }
}
