package io.optim.lab.internal.table;

import io.optim.core.internal.Checks;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.lab.internal.OptionName;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What the user says about the format of a file. A setting that is empty is inferred from the
 * content.
 *
 * @param separator the character between cells, where a space stands for any blanks
 * @param decimalComma whether the comma in a number such as 1,234 is a decimal mark
 * @param dates the order of the fields of a date
 * @param sheet the sheet of a workbook, by its name or by its position from 1
 * @param firstLine the first line to read, counting from 1
 * @param lastLine the last line to read
 */
public record TableSettings(
    Optional<Character> separator,
    Optional<Boolean> decimalComma,
    Optional<DateOrder> dates,
    Optional<String> sheet,
    int firstLine,
    int lastLine) {
  // Messages name these options when they ask the user for a setting.
  static final OptionName DECIMAL = new OptionName("decimal");
  static final OptionName DATES = new OptionName("dates");
  static final OptionName SHEET = new OptionName("sheet");
  static final OptionName LINES = new OptionName("lines");

  /** Returns the character if it can separate cells, and otherwise refuses it. */
  public static char separator(char between) {
    if (Character.isLetterOrDigit(between) || "\"\r\n.".indexOf(between) >= 0) {
      throw new InvalidInputException(TableMessages.BAD_SEPARATOR);
    }
    return between;
  }

  /** Returns whether a decimal mark, given as a character or by name, is the comma. */
  public static boolean isComma(String mark) {
    if (!List.of(".", "point", "dot", ",", "comma").contains(mark)) {
      throw new InvalidInputException(TableMessages.BAD_DECIMAL_MARK.with(mark));
    }
    return mark.equals(",") || mark.equals("comma");
  }

  /** Returns the order with the given name, such as "dmy", in any case. */
  public static DateOrder dateOrder(String name) {
    return Arrays.stream(DateOrder.values())
        .filter(order -> order.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(TableMessages.BAD_DATE_ORDER.with(String.valueOf(name))));
  }

  /** Refuses a range of lines that is empty or begins before line 1. */
  public static void checkLines(int first, int last) {
    Checks.atLeast(TableMessages.FIRST_LINE, first, 1);
    Checks.atLeast(TableMessages.LAST_LINE, last, first);
  }
}
