package io.optim.core.formula.internal;

import java.util.List;
import java.util.Objects;

/** Finds the indexes that have to be worked out: x(1), x[0], and in a series x_i or x_{i+1}. */
record SubscriptScanner(SourceText text, SymbolTable symbols, AmbiguityWarnings warnings) {
  /** An index is short, so a longer bracket is not looked into. */
  private static final int MAX_INDEX_LENGTH = 100;

  /** Whether "_i" stands here for the index of a series, and does not begin a name's tail. */
  boolean counterAt(int i) {
    return text.at(i) == '_'
        && symbols.isCounter(i + 1)
        && (!text.isLetter(i + 2) || text.at(i + 3) == '_');
  }

  /**
   * If the word [start, letters) has such an index, adds its tokens, the last of them a stem, and
   * returns where the index begins. Otherwise −1.
   */
  int read(int start, int lettersEnd, List<Token> tokens) {
    boolean hasUnderscore = text.at(lettersEnd) == '_';
    int open = hasUnderscore ? lettersEnd + 1 : text.skip(lettersEnd, i -> text.at(i) == ' ');
    if (counterAt(lettersEnd)) {
      if (!stem(start, lettersEnd, true, tokens)) {
        return -1;
      }
      tokens.add(Objects.requireNonNull(symbols.token(open, open + 1)));
      return open + 1;
    }
    if (text.opens(open) && holdsIndex(open, hasUnderscore)) {
      if (!stem(start, lettersEnd, hasUnderscore, tokens)) {
        return -1;
      }
      if (!hasUnderscore) {
        warnings.noteBracketed(Identifiers.canonical(tokens.get(tokens.size() - 1).text()));
      }
      return open;
    }
    String word = text.between(start, lettersEnd);
    boolean joined =
        lettersEnd - start == 2
            && symbols.isCounter(lettersEnd - 1)
            && !text.inName(lettersEnd)
            && !symbols.knows(word)
            && Identifiers.constant(word) == null
            && Identifiers.function(word) == null;
    if (joined && stem(start, start + 1, false, tokens)) {
      warnings.add(AmbiguityMessages.LETTER_AS_INDEX, word, word.charAt(0), word.charAt(1));
      return start + 1;
    }
    return -1;
  }

  /** Whether the bracket holds just a whole number, or arithmetic on a series' counters. */
  private boolean holdsIndex(int open, boolean hasUnderscore) {
    boolean isSurelyIndex = hasUnderscore || text.at(open) == '[';
    boolean hasCounter = false;
    int close = open + 1;
    for (int depth = 0; depth > 0 || !text.closes(close); close++) {
      char c = text.at(close);
      boolean counter = symbols.isCounter(close);
      if (close - open > MAX_INDEX_LENGTH
          || !(counter
              || text.isDigit(close)
              || (" +*()" + SourceText.MINUSES).indexOf(c) >= 0
              || (isSurelyIndex && (c == '/' || c == '^')))) {
        return false;
      }
      hasCounter |= counter;
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    }
    String inside = text.between(open + 1, close);
    return hasUnderscore
        ? text.at(open) != '{' || !inside.matches("[0-9]*")
        : hasCounter || inside.matches(isSurelyIndex ? " *-?[0-9]+ *" : " *[0-9]+ *");
  }

  private boolean stem(int start, int end, boolean hasUnderscore, List<Token> tokens) {
    List<Token> pieces = symbols.split(start, end, end);
    int from = start;
    if (!pieces.isEmpty()) {
      Token last = pieces.get(pieces.size() - 1);
      boolean named =
          last.kind() == Token.Kind.VARIABLE
              || (end - start == 1 && last.text().equals(Identifiers.E));
      if (!hasUnderscore && (!named || symbols.counters().containsKey(last.text()))) {
        return false;
      }
      from = named ? last.position() : start;
    } else if (end - start > 1
        && !symbols.acceptsNewNames()
        && !symbols.takesIndex(text.between(start, end))) {
      from = end - 1;
    }
    List<Token> factors = symbols.split(start, from, from);
    if (!symbols.takesIndex(text.between(from, end)) || (from > start && factors.isEmpty())) {
      return false;
    }
    tokens.addAll(factors);
    tokens.add(new Token(Token.Kind.STEM, text.between(from, end), from));
    return true;
  }
}
