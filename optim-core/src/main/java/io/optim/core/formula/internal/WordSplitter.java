package io.optim.core.formula.internal;

import io.optim.core.formula.internal.dialect.SyntaxError;
import io.optim.core.formula.internal.dialect.SyntaxMessages;
import java.util.List;
import java.util.Objects;

/**
 * Reads a run of letters. It is a product, as in {@code 2xy} or {@code xsin(y)}, if it splits
 * wholly into known names; otherwise it is one variable, as in {@code rate}.
 */
final class WordSplitter {
  private final Text text;
  private final Vocabulary vocabulary;
  private final Warnings warnings;
  private final FunctionWords calls;
  private final Indexes indexes;

  WordSplitter(Text text, Vocabulary vocabulary, Warnings warnings) {
    this.text = text;
    this.vocabulary = vocabulary;
    this.warnings = warnings;
    calls = new FunctionWords(text, vocabulary, warnings);
    indexes = new Indexes(text, vocabulary, warnings);
  }

  /** Adds the tokens of the word that begins at {@code start}, and returns where it ends. */
  int read(int start, boolean insideBars, List<Token> tokens) {
    int whole =
        text.skip(
            start,
            i -> (text.inName(i) || text.at(i) == 'π') && i - start <= Vocabulary.LONGEST_NAME);
    boolean given =
        !vocabulary.isOpen()
            && text.at(whole - 1) != '_'
            && vocabulary.knows(text.between(start, whole));
    if (text.at(start) == 'π' && !given) {
      tokens.add(Objects.requireNonNull(vocabulary.token(start, start + 1)));
      return start + 1;
    }
    int letters =
        text.skip(
            start + 1,
            i ->
                text.isLetter(i)
                    || (text.at(i) == '_' && text.isLetter(i + 1) && !indexes.counterAt(i)));
    int end = calls.series(start, tokens);
    if (end < 0 && !given && letters - start <= Vocabulary.LONGEST_NAME) {
      end = calls.logarithm(start, insideBars, tokens);
      end =
          end < 0
              ? calls.function(
                  start,
                  letters,
                  text.skip(letters, i -> i < whole && text.inName(i)),
                  insideBars,
                  tokens)
              : end;
    }
    end = end < 0 ? indexes.read(start, letters, tokens) : end;
    if (end < 0 && given) {
      tokens.add(Objects.requireNonNull(vocabulary.token(start, whole)));
      return whole;
    }
    return end < 0 ? product(start, letters, tokens) : end;
  }

  private int product(int start, int letters, List<Token> tokens) {
    int end = indexEnd(letters);
    boolean called = text.opens(text.skip(end, i -> text.at(i) == ' '));
    List<Token> pieces = vocabulary.split(start, end, letters);
    List<Token> bare =
        pieces.isEmpty() && end > letters ? vocabulary.split(start, letters, letters) : List.of();
    if (endsInFunction(bare) && !called && text.at(letters) <= '9') {
      // In sin2x the digits are the argument's, not an index.
      tokens.addAll(bare);
      return letters;
    }
    String word = text.between(start, end);
    boolean misspelt =
        pieces.isEmpty()
            ? end == letters
            : pieces.stream().anyMatch(WordSplitter::isFunction) && !endsInFunction(pieces);
    if (endsInFunction(bare) || (called && misspelt && letters - start > 1)) {
      throw new SyntaxError(
          word.equals("sum") || word.equals("prod")
              ? SyntaxMessages.MALFORMED_SERIES.with(word)
              : SyntaxMessages.UNKNOWN_FUNCTION.with(Names.shortened(word), Names.functions()),
          start);
    }
    tokens.addAll(
        pieces.isEmpty()
            ? List.of(new Token(Token.Kind.VARIABLE, vocabulary.variable(word, start), start))
            : pieces);
    if (pieces.isEmpty()
        && vocabulary.isOpen()
        && end == letters
        && word.length() > 2
        && text.at(end) == ' '
        && text.isLetter(text.skipBlanks(end))) {
      warnings.add(AmbiguityMessages.UNKNOWN_FUNCTION_AS_VARIABLE, Names.shortened(word));
    }
    if (text.isDigit(letters) && vocabulary.isOpen()) {
      warnings.numbered(tokens.get(tokens.size() - 1).text());
    }
    return end;
  }

  private int indexEnd(int letters) {
    boolean underscore = text.at(letters) == '_';
    boolean braced = underscore && text.at(letters + 1) == '{';
    int first = letters + (underscore ? 1 : 0) + (braced ? 1 : 0);
    boolean lowered = !underscore && text.at(first) > '9';
    int end = text.skip(first, i -> Names.digit(text.at(i)) >= 0 && lowered == (text.at(i) > '9'));
    if (underscore && (end == first || (braced && text.at(end) != '}'))) {
      // The braced example is an argument, since a pattern would take it for a placeholder.
      throw new SyntaxError(SyntaxMessages.MALFORMED_INDEX.with("x_{1}"), letters);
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
