package io.optim.core.formula.internal;

import io.optim.core.formula.internal.functions.Builtin;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Scans the words that are functions only where an argument follows them, such as cot, gamma and
 * log2, and the words that begin a sum or a product over an index. Each scanning method either adds
 * its tokens and returns the index after them, or returns −1 if the text does not match.
 */
record FunctionNameScanner(SourceText text, SymbolTable symbols, AmbiguityWarnings warnings) {
  private static final Pattern SERIES =
      Pattern.compile("(?:(?i:sum|prod|product)|Σ|Π)(?=\\s*+(?:_\\s*+)?[({]\\s*+\\p{L}\\s*+=)");
  private static final Pattern BASE =
      Pattern.compile(
          "_\\{[^{}]{1,40}+}|_[0-9]++|_\\p{L}(?![\\p{L}0-9₀-₉_])|[₀-₉]++|[0-9]++(?![\\p{L}.,])");
  private static final Pattern POWER =
      Pattern.compile("\\s*+\\^\\s*+(?:[0-9]++(?![eE][-+]?[0-9])|\\{[0-9]++})");

  /**
   * The functions that may carry a power before their argument. Books write sec²x, whereas gamma²x
   * is taken for the square of a variable times x.
   */
  private static final Set<String> POWER_BEFORE_ARGUMENT =
      Set.of("cot", "sec", "csc", "sinh", "cosh", "tanh", "coth");

  /**
   * Scans the beginning of a sum or a product: its name, the opening bracket and the index letter.
   */
  int series(int start, List<Token> tokens) {
    int end = "sSpPΣΠ".indexOf(text.at(start)) >= 0 ? text.matchEnd(SERIES, start) : -1;
    if (end >= 0) {
      tokens.add(
          new Token(Token.Kind.SERIES, "sSΣ".indexOf(text.at(start)) >= 0 ? "sum" : "prod", start));
      int open = text.skip(end, i -> !text.opens(i));
      int letter = text.skipBlanks(open + 1);
      tokens.add(new Token(Token.Kind.OPEN, text.between(open, open + 1), open));
      tokens.add(
          new Token(
              Token.Kind.VARIABLE, String.valueOf(Identifiers.fold(text.at(letter))), letter));
      return letter + 1;
    }
    return -1;
  }

  /**
   * Scans a logarithm with a base, such as log2 x, log_3 x or log_{a} x, and any factors before it.
   */
  int logarithm(int start, boolean insideBars, List<Token> tokens) {
    int end = text.skip(start, text::isLetter);
    int name = end - Identifiers.LOG.length();
    if (name < start || !Identifiers.LOG.equals(Identifiers.function(text.between(name, end)))) {
      return -1;
    }
    int baseEnd = text.matchEnd(BASE, end);
    List<Token> factors = symbols.split(start, name, name);
    if (baseEnd < 0
        || !argumentFollows(baseEnd, true, insideBars)
        || (name > start && factors.isEmpty())
        || symbols.knows(text.between(name, baseEnd))) {
      if (text.at(end) == '2' && text.isLetter(end + 1)) {
        warnings.add(AmbiguityMessages.LOG2_AS_PRODUCT);
      }
      return -1;
    }
    tokens.addAll(factors);
    tokens.add(new Token(Token.Kind.LOGARITHM, Identifiers.LOG, name));
    int base = text.at(end) == '_' ? end + 1 : end;
    if (Identifiers.digit(text.at(base)) < 0) {
      return base;
    }
    tokens.add(
        new Token(
            Token.Kind.NUMBER,
            Identifiers.canonical("b" + text.between(base, baseEnd)).substring(1),
            base));
    return baseEnd;
  }

  /**
   * Scans a function whose name is not reserved. The word's letters end at {@code lettersEnd}, and
   * any digits after them at {@code wordEnd}.
   */
  int function(int start, int lettersEnd, int wordEnd, boolean insideBars, List<Token> tokens) {
    String word = text.between(start, wordEnd);
    if (word.length() == 1 || symbols.knows(word) || Identifiers.isReserved(word)) {
      return -1;
    }
    List<Token> product = symbols.split(start, lettersEnd, lettersEnd);
    if (isFunction(start, wordEnd)
        && argumentFollows(
            wordEnd, POWER_BEFORE_ARGUMENT.contains(name(start, wordEnd)), insideBars)) {
      if (!product.isEmpty()
          && lettersEnd == wordEnd
          && product.stream().noneMatch(piece -> piece.kind() == Token.Kind.CONSTANT)) {
        // Two letters that are both variables are more often their product than sh, ch or th. A
        // product of names that the caller gave also takes precedence over the function.
        boolean isProduct =
            word.length() == 2
                || (!symbols.acceptsNewNames()
                    && product.stream().allMatch(piece -> piece.kind() == Token.Kind.VARIABLE));
        if (isProduct) {
          warnings.add(AmbiguityMessages.FUNCTION_AS_PRODUCT, word, name(start, wordEnd));
          return -1;
        }
        warnings.add(AmbiguityMessages.PRODUCT_AS_FUNCTION, word);
      }
      return add(start, wordEnd, tokens);
    }
    return product.isEmpty() ? embeddedFunction(start, lettersEnd, wordEnd, tokens) : -1;
  }

  /**
   * Scans a function that forms one word with the factors before it, as in xcot(x), or with its
   * argument, as in ctg2x.
   */
  private int embeddedFunction(int start, int lettersEnd, int wordEnd, List<Token> tokens) {
    for (int name = start + 1; name < wordEnd - 1 && text.opens(wordEnd); name++) {
      if (isFunction(name, wordEnd) && tokens.addAll(symbols.split(start, name, name))) {
        return add(name, wordEnd, tokens);
      }
    }
    int end = isFunction(start, lettersEnd) ? lettersEnd : lettersEnd - 1;
    int argument = text.skip(end, text::isDigit);
    if (isCoordinate(argument)
        && isFunction(start, end)
        && Identifiers.arguments(name(start, end)) == Builtin.Arguments.ONE) {
      warnings.add(
          AmbiguityMessages.WORD_AS_CALL,
          text.between(start, wordEnd),
          name(start, end),
          text.between(end, wordEnd));
      return add(start, end, tokens);
    }
    return -1;
  }

  private boolean isCoordinate(int i) {
    return "xyz".indexOf(Identifiers.fold(text.at(i))) >= 0;
  }

  private boolean isFunction(int from, int to) {
    String word = text.between(from, to);
    return Identifiers.function(word) != null
        && !Identifiers.isReserved(word)
        && !symbols.knows(word);
  }

  private String name(int from, int to) {
    return Objects.requireNonNull(Identifiers.function(text.between(from, to)));
  }

  private int add(int from, int to, List<Token> tokens) {
    warnings.noteCalled(text.between(from, to));
    tokens.add(new Token(Token.Kind.FUNCTION, name(from, to), from));
    return to;
  }

  private boolean argumentFollows(int from, boolean afterPower, boolean insideBars) {
    int next = text.skipBlanks(afterPower ? Math.max(from, text.matchEnd(POWER, from)) : from);
    char c = text.at(next);
    return Character.isLetter(c)
        || text.isDigit(next)
        || text.opens(next)
        || c == '√'
        || (c == '|' && !insideBars);
  }
}
