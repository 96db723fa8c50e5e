package io.optim.lab.internal.table;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One row of a file, split into cells.
 *
 * @param number the line on which the row begins, counting from 1
 * @param cells the text of each cell, without surrounding blanks
 * @param text the whole line if blanks separate its cells, and otherwise an empty string
 */
record TableLine(int number, List<String> cells, String text) {
  private static final Pattern COMMENT = Pattern.compile("(?s)(#|%|//|!|```).*");

  /** A message quotes at most this many characters of a cell, since more would bury the message. */
  private static final int MAX_QUOTED_LENGTH = 40;

  String text(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  Cell cell(int column) {
    return Cell.of(text(column));
  }

  boolean isBlank() {
    return cells.stream().allMatch(String::isEmpty);
  }

  boolean isComment() {
    return !text(0).isEmpty()
        && !Character.isDigit(text(0).charAt(0))
        && COMMENT.matcher(text(0)).matches()
        && cell(0) == Cell.Other.TEXT;
  }

  /** Returns the columns that hold a number, a date or a time. */
  BitSet values() {
    BitSet values = new BitSet();
    for (int column = 0; column < cells.size(); column++) {
      values.set(column, cell(column).isValue());
    }
    return values;
  }

  /**
   * Returns text from a file in a form fit for a terminal: quoted, shortened, and without control
   * characters.
   */
  static String quoted(String text) {
    String shown =
        text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text;
    return "'" + printable(shown) + "'";
  }

  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
  }

  /**
   * Returns the text without surrounding blanks, including Unicode spaces and format characters.
   */
  static String stripped(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c <= ' '
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }
}
