package io.optim.core.formula.internal;

import io.optim.core.formula.internal.dialect.SyntaxError;
import io.optim.core.formula.internal.dialect.SyntaxMessages;
import java.util.List;
import java.util.Objects;

/**
 * Scans a run of letters, with any index. The run is an implied product, as in {@code 2xy} or
 * {@code xsin(y)}, if it splits wholly into known names. Otherwise it is one variable, as in {@code
 * rate}.
 */
final class IdentifierScanner {
  private final SourceText text;
  private final SymbolTable symbols;
  private final AmbiguityWarnings warnings;
  private final FunctionNameScanner functionNames;
  private final SubscriptScanner subscripts;

  IdentifierScanner(SourceText text, SymbolTable symbols, AmbiguityWarnings warnings) {
    this.text = text;
    this.symbols = symbols;
    this.warnings = warnings;
    functionNames = new FunctionNameScanner(text, symbols, warnings);
    subscripts = new SubscriptScanner(text, symbols, warnings);
  }

  /**
   * Adds the tokens of the word that begins at {@code start}, and returns the index after them. It
   * tries a series, a logarithm, a function, a computed index, a given name and a product, in that
   * order.
   */
  int read(int start, boolean insideBars, List<Token> tokens) {
    int wordEnd =
        text.skip(
            start,
            i -> (text.inName(i) || text.at(i) == 'π') && i - start <= SymbolTable.MAX_NAME_LENGTH);
    boolean isGivenName =
        !symbols.acceptsNewNames()
            && text.at(wordEnd - 1) != '_'
            && symbols.knows(text.between(start, wordEnd));
    if (text.at(start) == 'π' && !isGivenName) {
      tokens.add(Objects.requireNonNull(symbols.token(start, start + 1)));
      return start + 1;
    }
    int lettersEnd =
        text.skip(
            start + 1,
            i ->
                text.isLetter(i)
                    || (text.at(i) == '_' && text.isLetter(i + 1) && !subscripts.counterAt(i)));
    int end = functionNames.series(start, tokens);
    if (end < 0 && !isGivenName && lettersEnd - start <= SymbolTable.MAX_NAME_LENGTH) {
      end = functionNames.logarithm(start, insideBars, tokens);
      end =
          end < 0
              ? functionNames.function(
                  start,
                  lettersEnd,
                  text.skip(lettersEnd, i -> i < wordEnd && text.inName(i)),
                  insideBars,
                  tokens)
              : end;
    }
    end = end < 0 ? subscripts.read(start, lettersEnd, tokens) : end;
    if (end < 0 && isGivenName) {
      tokens.add(Objects.requireNonNull(symbols.token(start, wordEnd)));
      return wordEnd;
    }
    return end < 0 ? product(start, lettersEnd, tokens) : end;
  }

  /** Scans a word as a product of known names or, failing that, as one variable. */
  private int product(int start, int lettersEnd, List<Token> tokens) {
    int end = indexEnd(lettersEnd);
    boolean called = text.opens(text.skip(end, i -> text.at(i) == ' '));
    List<Token> pieces = symbols.split(start, end, lettersEnd);
    List<Token> withoutIndex =
        pieces.isEmpty() && end > lettersEnd
            ? symbols.split(start, lettersEnd, lettersEnd)
            : List.of();
    if (endsInFunction(withoutIndex) && !called && text.at(lettersEnd) <= '9') {
      // In sin2x the digits begin the argument, and are not an index.
      tokens.addAll(withoutIndex);
      return lettersEnd;
    }
    String word = text.between(start, end);
    boolean misspelt =
        pieces.isEmpty()
            ? end == lettersEnd
            : pieces.stream().anyMatch(IdentifierScanner::isFunction) && !endsInFunction(pieces);
    if (endsInFunction(withoutIndex) || (called && misspelt && lettersEnd - start > 1)) {
      throw new SyntaxError(
          word.equals("sum") || word.equals("prod")
              ? SyntaxMessages.MALFORMED_SERIES.with(word)
              : SyntaxMessages.UNKNOWN_FUNCTION.with(
                  Identifiers.shortened(word), Identifiers.functions()),
          start);
    }
    tokens.addAll(
        pieces.isEmpty()
            ? List.of(new Token(Token.Kind.VARIABLE, symbols.variable(word, start), start))
            : pieces);
    if (pieces.isEmpty()
        && symbols.acceptsNewNames()
        && end == lettersEnd
        && word.length() > 2
        && text.at(end) == ' '
        && text.isLetter(text.skipBlanks(end))) {
      warnings.add(AmbiguityMessages.UNKNOWN_FUNCTION_AS_VARIABLE, Identifiers.shortened(word));
    }
    if (text.isDigit(lettersEnd) && symbols.acceptsNewNames()) {
      warnings.noteNumbered(tokens.get(tokens.size() - 1).text());
    }
    return end;
  }

  /** Returns the end of a literal index after the letters, as in x1, x₁, x_1 or x_{1}. */
  private int indexEnd(int lettersEnd) {
    boolean underscore = text.at(lettersEnd) == '_';
    boolean braced = underscore && text.at(lettersEnd + 1) == '{';
    int first = lettersEnd + (underscore ? 1 : 0) + (braced ? 1 : 0);
    boolean hasSubscriptDigits = !underscore && text.at(first) > '9';
    int end =
        text.skip(
            first,
            i -> Identifiers.digit(text.at(i)) >= 0 && hasSubscriptDigits == (text.at(i) > '9'));
    if (underscore && (end == first || (braced && text.at(end) != '}'))) {
      // The braced example is an argument, since a pattern would take it for a placeholder.
      throw new SyntaxError(SyntaxMessages.MALFORMED_INDEX.with("x_{1}"), lettersEnd);
    }
    return end + (braced ? 1 : 0);
  }

  private static boolean endsInFunction(List<Token> pieces) {
    return !pieces.isEmpty() && isFunction(pieces.get(pieces.size() - 1));
  }

  private static boolean isFunction(Token token) {
    return token.kind() == Token.Kind.FUNCTION;
  }
}
