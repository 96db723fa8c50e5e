package io.optim.lab.internal.table;

import java.util.regex.Pattern;

/** What the text of one cell is. */
sealed interface Cell permits NumberCell, DateTimeCell, Cell.Other {
  /** How programs and people write that there is no value. */
  Pattern NO_VALUE =
      Pattern.compile(
          "(?i)|[-–—]+|[.?*]|[+-]?(nan|inf|infinity|∞)|-?1\\.#\\w+|n[./]?[ad]\\.?|null|none|missing|#(n/a|[\\p{L}/0]+[!?]|н/д)");

  /** No number or date is longer than this, so the patterns are not tried on longer text. */
  int MAX_VALUE_LENGTH = 400;

  /** A cell that holds no value. */
  enum Other implements Cell {
    /** Empty, NaN, an error of a spreadsheet, and so on. */
    MISSING,
    /** Anything else. */
    TEXT
  }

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
