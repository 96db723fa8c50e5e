package io.optim.core.formula.internal;

import java.util.List;
import java.util.Objects;

/**
 * Scans variables whose index the parser has to compute: x(1), x[0] and, within a series, x_i or
 * x_{i+1}. The index letter of a series is called its counter.
 */
record SubscriptScanner(SourceText text, SymbolTable symbols, AmbiguityWarnings warnings) {
  /**
   * A bracket with more characters than this is not taken for an index, which bounds the lookahead.
   */
  private static final int MAX_INDEX_LENGTH = 100;

  /**
   * Returns whether the text at i is an underscore and a counter, and not the rest of a longer
   * name.
   */
  boolean counterAt(int i) {
    return text.at(i) == '_'
        && symbols.isCounter(i + 1)
        && (!text.isLetter(i + 2) || text.at(i + 3) == '_');
  }

  /**
   * Scans the word from {@code start} to {@code lettersEnd} if it has a computed index. It adds the
   * word's tokens, up to the stem that takes the index, and returns where scanning goes on. Returns
   * −1 if the word has no such index.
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

  /**
   * Returns whether the bracket that opens here holds an index: an integer, or arithmetic on
   * counters. A literal index in braces, as in x_{1}, is part of the name and does not count.
   */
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

  /**
   * Adds the tokens of any leading factors and of the stem, and returns whether the word has a
   * stem.
   */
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
