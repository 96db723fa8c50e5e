package io.optim.lab.internal.table;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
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
public record Hints(
    Optional<Character> separator,
    Optional<Boolean> decimalComma,
    Optional<DateOrder> dates,
    Optional<String> sheet,
    int firstLine,
    int lastLine) {
  /** Returns a character that can part cells. */
  public static char separator(char between) {
    if (Character.isLetterOrDigit(between) || "\"\r\n.".indexOf(between) >= 0) {
      throw new IllegalArgumentException(
          "the separator cannot be a letter, a digit, a point, a quote or a line end");
    }
    return between;
  }

  /** Whether a decimal mark, or its name, is the comma. */
  public static boolean isComma(String mark) {
    if (!List.of(".", "point", "dot", ",", "comma").contains(mark)) {
      throw new IllegalArgumentException(
          "the decimal mark must be point or comma, but is '" + mark + "'");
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
                new IllegalArgumentException(
                    "the order of dates must be dmy, mdy or ymd, but is '" + name + "'"));
  }

  /** Refuses a range that holds no line. */
  public static void checkLines(int first, int last) {
    Checks.atLeast(literal("the first line"), first, 1);
    Checks.atLeast(literal("the last line"), last, first);
  }
}
