package io.optim.core.formula.internal;

import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text that can be read past both its ends, where it holds NUL. */
record SourceText(String all) {
  static final String MINUSES = "-−–—‐‑";

  char at(int i) {
    return i >= 0 && i < all.length() ? all.charAt(i) : '\0';
  }

  String between(int from, int to) {
    return all.substring(from, to);
  }

  /** The first index from here on that fails the condition. */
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

  /** π is a number, and never part of a name. */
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

  /** Where the pattern ends, if it begins here; otherwise −1. */
  int matchEnd(Pattern pattern, int from) {
    Matcher matcher = pattern.matcher(all).region(from, all.length());
    return matcher.lookingAt() ? matcher.end() : -1;
  }
}
