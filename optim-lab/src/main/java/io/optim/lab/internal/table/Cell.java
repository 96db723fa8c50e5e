package io.optim.lab.internal.table;

import java.util.regex.Pattern;

/** The content of one cell: a number, a date or time, a missing value, or other text. */
sealed interface Cell permits NumberCell, DateTimeCell, Cell.Other {
  /** Matches the ways in which programs and people mark a missing value. */
  Pattern NO_VALUE =
      Pattern.compile(
          "(?i)|[-–—]+|[.?*]|[+-]?(nan|inf|infinity|∞)|-?1\\.#\\w+|n[./]?[ad]\\.?|null|none|missing|#(n/a|[\\p{L}/0]+[!?]|н/д)");

  /** No number or date is longer than this, so the patterns are not tried on longer text. */
  int MAX_VALUE_LENGTH = 400;

  /** The kinds of cell that hold no value. */
  enum Other implements Cell {
    /** The cell is empty, or holds a mark such as NaN or a spreadsheet's error code. */
    MISSING,
    /** The cell holds any other text. */
    TEXT
  }

  /** Classifies the text of a cell. */
  static Cell of(String text) {
    Cell plain = NumberCell.plain(text);
    if (plain != null) {
      return plain;
    }
    if (NO_VALUE.matcher(text).matches()) {
      return Other.MISSING;
    }

    if (text.length() > MAX_VALUE_LENGTH || text.chars().noneMatch(Character::isDigit)) {
      return Other.TEXT;
    }
    return NumberCell.of(text)
        .map(Cell.class::cast)
        .or(() -> DateTimeCell.of(text))
        .orElse(Other.TEXT);
  }

  default boolean isValue() {
    return !(this instanceof Other);
  }
}
