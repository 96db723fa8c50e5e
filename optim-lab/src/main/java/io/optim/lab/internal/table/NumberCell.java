package io.optim.lab.internal.table;

import java.text.Normalizer;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as it was written, before it is known which mark is the decimal one.
 *
 * @param digits the sign, the digits, and any points and commas
 * @param exponent an exponent such as e-3, or an empty string
 * @param marks what the points and commas show about the decimal mark
 * @param unit a unit before or after the number, such as % or mV, or an empty string
 */
record NumberCell(String digits, String exponent, Marks marks, String unit) implements Cell {
  /** Matches a common unit, with or without an SI prefix. */
  static final String UNIT =
      "(?:[pnuμµmckMG]?(?:m|s|g|A|V|W|J|N|K|T|F|H|L|l|M|Hz|Pa|eV|Ω|[Oo]hm|mol|bar|rad)|min|h|sec|deg|dBm?|ppm|rpm|°[CF]?|%|‰|[$€£¥₽]"
          + "|(?:мк|[нмскМ])?(?:м|с|г|А|В|Вт|Дж|Н|К|Гц|Па|Ом))";

  /**
   * Matches a number. The groups are a sign, a currency, a sign after the currency, the digits with
   * their marks, the exponent, a trailing minus, and the unit.
   */
  private static final Pattern NUMBER =
      Pattern.compile(
          "([+-]?) ?([$€£¥]?)([+-]?)([0-9.,][0-9.,' ]*?)(?:(?:[eEdDеЕ]| ?[×·*]"
              + " ?10\\^)([+-]?[0-9]{1,4}))?(-?)(?: ?("
              + UNIT
              + "(?:/"
              + UNIT
              + ")?))?");

  private static final Pattern WITH_POINT = grouped(",", "\\.");
  private static final Pattern WITH_COMMA = grouped("\\.", ",");
  private static final Pattern SUPERSCRIPT = Pattern.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+");

  /** What the points and commas of a number show about the decimal mark. */
  enum Marks {
    /** The number has no point or comma. */
    NONE,
    /** The decimal mark is a point. */
    POINT,
    /** The decimal mark is a comma. */
    COMMA,
    /** The number is like 1.234, whose point may be decimal or may separate thousands. */
    AMBIGUOUS_POINT,
    /** The number is like 1,234, whose comma may be decimal or may separate thousands. */
    AMBIGUOUS_COMMA
  }

  /**
   * Returns the pattern of digits with the given decimal mark, whose thousands may be separated by
   * the other mark, a space or an apostrophe. It also accepts the Indian grouping, 12,34,567.
   */
  private static Pattern grouped(String between, String decimal) {
    return Pattern.compile(
        "(?=.*[0-9])(?:[0-9]*|[1-9][0-9]{0,2}(?:(?:,[0-9]{2})+(?=,[0-9]{3}))?([ '"
            + between
            + "])[0-9]{3}(?:\\1[0-9]{3})*)(?:"
            + decimal
            + "[0-9]*)?");
  }

  /**
   * Parses a number as programs write it, without the cost of a regular expression. Returns null
   * for any other text.
   */
  static @Nullable NumberCell plain(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    int mark = skipDigits(text, first);
    boolean marked = mark < text.length() && (text.charAt(mark) == '.' || text.charAt(mark) == ',');
    int end = marked ? skipDigits(text, mark + 1) : mark;
    boolean hasExponent =
        end + 2 < text.length()
            && (text.charAt(end) | ' ') == 'e'
            && (text.charAt(end + 1) == '-' || text.charAt(end + 1) == '+');
    if (mark == first || (hasExponent ? skipDigits(text, end + 2) : end) != text.length()) {
      return null;
    }
    boolean ambiguous =
        !hasExponent && end - mark == 4 && mark - first <= 3 && text.charAt(first) != '0';
    Marks marks =
        !marked
            ? Marks.NONE
            : text.charAt(mark) == '.'
                ? (ambiguous ? Marks.AMBIGUOUS_POINT : Marks.POINT)
                : (ambiguous ? Marks.AMBIGUOUS_COMMA : Marks.COMMA);
    return new NumberCell(text.substring(0, end), text.substring(end), marks, "");
  }

  private static int skipDigits(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }

  /**
   * Parses any number, including one with separated thousands, Fortran's D exponent, a unit, or an
   * accountant's parentheses or trailing minus. Returns nothing for other text.
   */
  static Optional<NumberCell> of(String text) {
    String plain =
        Normalizer.normalize(SUPERSCRIPT.matcher(text).replaceAll("^$0"), Normalizer.Form.NFKC)
            .replaceAll("[−–]", "-")
            .replace('’', '\'');
    Matcher parts =
        NUMBER.matcher(
            plain.startsWith("(") && plain.endsWith(")")
                ? "-" + plain.substring(1, plain.length() - 1)
                : plain);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String sign = parts.group(1) + parts.group(3) + parts.group(6);
    String body = parts.group(4);
    boolean hasExponent = parts.group(5) != null;
    boolean point = WITH_POINT.matcher(body).matches() && !(hasExponent && body.contains(","));
    boolean comma = WITH_COMMA.matcher(body).matches() && !(hasExponent && body.contains("."));
    if (sign.length() > 1 || !(point || comma)) {
      return Optional.empty();
    }
    Marks marks =
        point != comma
            ? (point ? Marks.POINT : Marks.COMMA)
            : body.contains(".")
                ? Marks.AMBIGUOUS_POINT
                : body.contains(",") ? Marks.AMBIGUOUS_COMMA : Marks.NONE;
    return Optional.of(
        new NumberCell(
            sign + body.replaceAll("[ ']", ""),
            hasExponent ? "e" + parts.group(5) : "",
            marks,
            parts.group(2) + Objects.requireNonNullElse(parts.group(7), "")));
  }

  /**
   * Returns the value. The argument decides the decimal mark only if the number itself does not.
   */
  double value(boolean decimalComma) {
    boolean comma = marks == Marks.COMMA || (marks != Marks.POINT && decimalComma);
    String plain = comma ? digits.replace(".", "").replace(',', '.') : digits.replace(",", "");
    return Double.parseDouble(exponent.isEmpty() ? plain : plain + exponent);
  }
}
