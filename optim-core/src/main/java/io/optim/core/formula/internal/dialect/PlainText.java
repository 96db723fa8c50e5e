package io.optim.core.formula.internal.dialect;

import java.util.Arrays;
import java.util.List;

/** A formula in the plain spelling, in which each character knows where it was typed. */
public final class PlainText {
  private final StringBuilder plain;
  private final int typedLength;
  private int[] origins;

  PlainText(int typedLength) {
    this.typedLength = typedLength;
    plain = new StringBuilder(typedLength);
    origins = new int[typedLength];
  }

  /** Rewrites the text. The caller's names for the variables stay as they are. */
  public static PlainText of(String typed, List<String> variables) {
    return new DialectTranslator(typed, variables).translate();
  }

  /** The index in the typed text of the character at this index. */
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
