package io.optim.core.formula.internal.dialect;

import java.util.Arrays;
import java.util.List;

/**
 * A formula in plain notation. It maps each character back to the typed text, so that an error can
 * point at what the user wrote.
 */
public final class PlainText {
  private final StringBuilder plain;
  private final int typedLength;
  private int[] origins;

  PlainText(int typedLength) {
    this.typedLength = typedLength;
    plain = new StringBuilder(typedLength);
    origins = new int[typedLength];
  }

  /** Translates typed text into plain notation. The given names of variables are left unchanged. */
  public static PlainText of(String typed, List<String> variables) {
    return new DialectTranslator(typed, variables).translate();
  }

  /** Returns the index in the typed text of the character at this index of the plain text. */
  public int origin(int index) {
    return index < plain.length() ? origins[index] : typedLength;
  }

  @Override
  public String toString() {
    return plain.toString();
  }

  void write(String text, int origin) {
    text.chars().forEach(c -> write((char) c, origin));
  }

  void write(char c, int origin) {
    if (plain.length() == origins.length) {
      origins = Arrays.copyOf(origins, origins.length + origins.length / 2 + 1);
    }
    origins[plain.length()] = origin;
    plain.append(c);
  }

  boolean endsInLetter() {
    return !plain.isEmpty() && Character.isLetter(plain.charAt(plain.length() - 1));
  }
}
