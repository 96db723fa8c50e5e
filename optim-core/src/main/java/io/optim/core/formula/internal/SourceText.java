package io.optim.core.formula.internal;

import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text being scanned. Any index may be read, and those beyond either end hold NUL. */
record SourceText(String all) {
  /** The hyphens and dashes that are read as a minus sign. */
  static final String MINUSES = "-−–—‐‑";

  char at(int i) {
    return i >= 0 && i < all.length() ? all.charAt(i) : '\0';
  }

  String between(int from, int to) {
    return all.substring(from, to);
  }

  /**
   * Returns the first index at or after {@code from} that fails the condition, or the text's
   * length.
   */
  int skip(int from, IntPredicate condition) {
    int end = from;
    while (end < all.length() && condition.test(end)) {
      end++;
    }
    return end;
  }

  int skipBlanks(int from) {
    return skip(
        from,
        i ->
            Character.isWhitespace(at(i))
                || Character.isSpaceChar(at(i))
                || Character.getType(at(i)) == Character.FORMAT);
  }

  boolean isDigit(int i) {
    return at(i) >= '0' && at(i) <= '9';
  }

  /** Returns whether the character is a letter other than π, which is scanned as a constant. */
  boolean isLetter(int i) {
    return Character.isLetter(at(i)) && at(i) != 'π';
  }

  boolean inName(int i) {
    return isLetter(i) || Identifiers.digit(at(i)) >= 0 || at(i) == '_';
  }

  boolean opens(int i) {
    return "([{".indexOf(at(i)) >= 0;
  }

  boolean closes(int i) {
    return ")]}".indexOf(at(i)) >= 0;
  }

  /** Returns the end of a match that begins exactly at {@code from}, or −1 if there is none. */
  int matchEnd(Pattern pattern, int from) {
    Matcher matcher = pattern.matcher(all).region(from, all.length());
    return matcher.lookingAt() ? matcher.end() : -1;
  }
}
