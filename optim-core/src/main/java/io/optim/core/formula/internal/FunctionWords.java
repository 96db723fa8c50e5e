package io.optim.core.formula.internal;

import io.optim.core.formula.internal.functions.Builtin;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds the words that are functions only where an argument follows them, such as cot, gamma and
 * log2, and the sums and products over an index. Each method adds the tokens and returns where they
 * end, or returns −1.
 */
record FunctionWords(Text text, Vocabulary vocabulary, Warnings warnings) {
  private static final Pattern SERIES =
      Pattern.compile("(?:(?i:sum|prod|product)|Σ|Π)(?=\\s*+(?:_\\s*+)?[({]\\s*+\\p{L}\\s*+=)");
  private static final Pattern BASE =
      Pattern.compile(
          "_\\{[^{}]{1,40}+}|_[0-9]++|_\\p{L}(?![\\p{L}0-9₀-₉_])|[₀-₉]++|[0-9]++(?![\\p{L}.,])");
  private static final Pattern POWER =
      Pattern.compile("\\s*+\\^\\s*+(?:[0-9]++(?![eE][-+]?[0-9])|\\{[0-9]++})");

  /** Print has sec²x, but gamma²x is the square of a variable. */
  private static final Set<String> POWER_BEFORE_ARGUMENT =
      Set.of("cot", "sec", "csc", "sinh", "cosh", "tanh", "coth");

  int series(int start, List<Token> tokens) {
    int end = "sSpPΣΠ".indexOf(text.at(start)) >= 0 ? text.past(SERIES, start) : -1;
    if (end >= 0) {
      tokens.add(
          new Token(Token.Kind.SERIES, "sSΣ".indexOf(text.at(start)) >= 0 ? "sum" : "prod", start));
      int open = text.skip(end, i -> !text.opens(i));
      int letter = text.skipBlanks(open + 1);
      tokens.add(new Token(Token.Kind.OPEN, text.between(open, open + 1), open));
      tokens.add(
          new Token(Token.Kind.VARIABLE, String.valueOf(Names.fold(text.at(letter))), letter));
      return letter + 1;
    }
    return -1;
  }

  /** log2 x, log_3 x or log_{a} x, perhaps after other factors. */
  int logarithm(int start, boolean insideBars, List<Token> tokens) {
    int end = text.skip(start, text::isLetter);
    int name = end - Names.LOG.length();
    if (name < start || !Names.LOG.equals(Names.function(text.between(name, end)))) {
      return -1;
    }
    int past = text.past(BASE, end);
    List<Token> factors = vocabulary.split(start, name, name);
    if (past < 0
        || !argumentFollows(past, true, insideBars)
        || (name > start && factors.isEmpty())
        || vocabulary.knows(text.between(name, past))) {
      if (text.at(end) == '2' && text.isLetter(end + 1)) {
        warnings.add(AmbiguityMessages.LOG2_AS_PRODUCT);
      }
      return -1;
    }
    tokens.addAll(factors);
    tokens.add(new Token(Token.Kind.LOGARITHM, Names.LOG, name));
    int base = text.at(end) == '_' ? end + 1 : end;
    if (Names.digit(text.at(base)) < 0) {
      return base;
    }
    tokens.add(
        new Token(
            Token.Kind.NUMBER, Names.canonical("b" + text.between(base, past)).substring(1), base));
    return past;
  }

  int function(int start, int letters, int whole, boolean insideBars, List<Token> tokens) {
    String word = text.between(start, whole);
    if (word.length() == 1 || vocabulary.knows(word) || Names.isReserved(word)) {
      return -1;
    }
    List<Token> product = vocabulary.split(start, letters, letters);
    if (isFunction(start, whole)
        && argumentFollows(whole, POWER_BEFORE_ARGUMENT.contains(name(start, whole)), insideBars)) {
      if (!product.isEmpty()
          && letters == whole
          && product.stream().noneMatch(piece -> piece.kind() == Token.Kind.CONSTANT)) {
        // Two letters that are both variables are more often their product than sh, ch or th; and
        // the caller's names come first.
        boolean kept =
            word.length() == 2
                || (!vocabulary.isOpen()
                    && product.stream().allMatch(piece -> piece.kind() == Token.Kind.VARIABLE));
        if (kept) {
          warnings.add(AmbiguityMessages.FUNCTION_AS_PRODUCT, word, name(start, whole));
          return -1;
        }
        warnings.add(AmbiguityMessages.PRODUCT_AS_FUNCTION, word);
      }
      return add(start, whole, tokens);
    }
    return product.isEmpty() ? joined(start, letters, whole, tokens) : -1;
  }

  /** A function in one word with the factors before it, as in xcot(x), or its argument: ctg2x. */
  private int joined(int start, int letters, int whole, List<Token> tokens) {
    for (int name = start + 1; name < whole - 1 && text.opens(whole); name++) {
      if (isFunction(name, whole) && tokens.addAll(vocabulary.split(start, name, name))) {
        return add(name, whole, tokens);
      }
    }
    int end = isFunction(start, letters) ? letters : letters - 1;
    int argument = text.skip(end, text::isDigit);
    if (isCoordinate(argument)
        && isFunction(start, end)
        && Names.arguments(name(start, end)) == Builtin.Arguments.ONE) {
      warnings.add(
          AmbiguityMessages.WORD_AS_CALL,
          text.between(start, whole),
          name(start, end),
          text.between(end, whole));
      return add(start, end, tokens);
    }
    return -1;
  }

  private boolean isCoordinate(int i) {
    return "xyz".indexOf(Names.fold(text.at(i))) >= 0;
  }

  private boolean isFunction(int from, int to) {
    String word = text.between(from, to);
    return Names.function(word) != null && !Names.isReserved(word) && !vocabulary.knows(word);
  }

  private String name(int from, int to) {
    return Objects.requireNonNull(Names.function(text.between(from, to)));
  }

  private int add(int from, int to, List<Token> tokens) {
    warnings.called(text.between(from, to));
    tokens.add(new Token(Token.Kind.FUNCTION, name(from, to), from));
    return to;
  }

  private boolean argumentFollows(int from, boolean afterPower, boolean insideBars) {
    int next = text.skipBlanks(afterPower ? Math.max(from, text.past(POWER, from)) : from);
    char c = text.at(next);
    return Character.isLetter(c)
        || text.isDigit(next)
        || text.opens(next)
        || c == '√'
        || (c == '|' && !insideBars);
  }
}
