package io.optim.core.formula.internal;

import java.util.List;
import java.util.Objects;

/** Finds the indexes that have to be worked out: x(1), x[0], and in a series x_i or x_{i+1}. */
record Indexes(Text text, Vocabulary vocabulary, Warnings warnings) {
  /** An index is short, so a longer bracket is not looked into. */
  private static final int LONGEST = 100;

  /** Whether "_i" stands here for the index of a series, and does not begin a name's tail. */
  boolean counterAt(int i) {
    return text.at(i) == '_'
        && vocabulary.isCounter(i + 1)
        && (!text.isLetter(i + 2) || text.at(i + 3) == '_');
  }

  /**
   * If the word [start, letters) has such an index, adds its tokens, the last of them a stem, and
   * returns where the index begins. Otherwise −1.
   */
  int read(int start, int letters, List<Token> tokens) {
    boolean lowered = text.at(letters) == '_';
    int open = lowered ? letters + 1 : text.skip(letters, i -> text.at(i) == ' ');
    if (counterAt(letters)) {
      if (!stem(start, letters, true, tokens)) {
        return -1;
      }
      tokens.add(Objects.requireNonNull(vocabulary.token(open, open + 1)));
      return open + 1;
    }
    if (text.opens(open) && holdsIndex(open, lowered)) {
      if (!stem(start, letters, lowered, tokens)) {
        return -1;
      }
      if (!lowered) {
        warnings.bracketed(Names.canonical(tokens.get(tokens.size() - 1).text()));
      }
      return open;
    }
    String word = text.between(start, letters);
    boolean joined =
        letters - start == 2
            && vocabulary.isCounter(letters - 1)
            && !text.inName(letters)
            && !vocabulary.knows(word)
            && Names.constant(word) == null
            && Names.function(word) == null;
    if (joined && stem(start, start + 1, false, tokens)) {
      warnings.add(AmbiguityMessages.LETTER_AS_INDEX, word, word.charAt(0), word.charAt(1));
      return start + 1;
    }
    return -1;
  }

  /** Whether the bracket holds just a whole number, or arithmetic on a series' counters. */
  private boolean holdsIndex(int open, boolean lowered) {
    boolean certain = lowered || text.at(open) == '[';
    boolean counted = false;
    int close = open + 1;
    for (int depth = 0; depth > 0 || !text.closes(close); close++) {
      char c = text.at(close);
      boolean counter = vocabulary.isCounter(close);
      if (close - open > LONGEST
          || !(counter
              || text.isDigit(close)
              || (" +*()" + Text.MINUSES).indexOf(c) >= 0
              || (certain && (c == '/' || c == '^')))) {
        return false;
      }
      counted |= counter;
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    }
    String inside = text.between(open + 1, close);
    return lowered
        ? text.at(open) != '{' || !inside.matches("[0-9]*")
        : counted || inside.matches(certain ? " *-?[0-9]+ *" : " *[0-9]+ *");
  }

  private boolean stem(int start, int end, boolean lowered, List<Token> tokens) {
    List<Token> pieces = vocabulary.split(start, end, end);
    int from = start;
    if (!pieces.isEmpty()) {
      Token last = pieces.get(pieces.size() - 1);
      boolean named =
          last.kind() == Token.Kind.VARIABLE || (end - start == 1 && last.text().equals(Names.E));
      if (!lowered && (!named || vocabulary.counters().containsKey(last.text()))) {
        return false;
      }
      from = named ? last.position() : start;
    } else if (end - start > 1
        && !vocabulary.isOpen()
        && !vocabulary.takesIndex(text.between(start, end))) {
      from = end - 1;
    }
    List<Token> factors = vocabulary.split(start, from, from);
    if (!vocabulary.takesIndex(text.between(from, end)) || (from > start && factors.isEmpty())) {
      return false;
    }
    tokens.addAll(factors);
    tokens.add(new Token(Token.Kind.STEM, text.between(from, end), from));
    return true;
  }
}
