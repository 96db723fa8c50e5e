package io.optim.core.formula.internal;

import io.optim.core.formula.internal.dialect.SyntaxError;
import io.optim.core.formula.internal.dialect.SyntaxMessages;
import java.util.Map;
import java.util.function.IntSupplier;

/**
 * Parses a sum or a product over an index, and unrolls it by parsing its term once for each value
 * of the index. The first form below is sigma notation, and the second is a call.
 *
 * <pre>
 * series = name "_{" letter "=" sum "}^" limit product | name "(" letter "=" sum ".." sum "," sum ")"
 * </pre>
 */
final class SeriesParser {
  private final Parser parser;
  private final TokenStream tokens;
  private final TapeWriter tape;
  private final Map<String, Long> counters;

  /** The length that the formula would have with the series so far written out. */
  private long characters;

  /** The number of enclosing series whose range is empty. */
  private int emptyLevels;

  SeriesParser(
      Parser parser,
      TokenStream tokens,
      TapeWriter tape,
      Map<String, Long> counters,
      int characters) {
    this.parser = parser;
    this.tokens = tokens;
    this.tape = tape;
    this.counters = counters;
    this.characters = characters;
  }

  /** Returns whether the current term is parsed only to find its end, because a range is empty. */
  boolean isSkipping() {
    return emptyLevels > 0;
  }

  int read() {
    // A series takes about twice as much stack as a bracket, so it counts as two levels.
    tokens.descend();
    tokens.descend();
    Token name = tokens.take();
    Token open = tokens.take();
    Token letter = tokens.take();
    if (counters.containsKey(letter.text())) {
      throw new SyntaxError(SyntaxMessages.INDEX_IN_USE, letter.position());
    }
    tokens.take();
    long first = parser.integer(parser::sum, SyntaxMessages.A_LIMIT);
    boolean isSigmaNotation = tokens.at(Token.Kind.CLOSE);
    long last = isSigmaNotation ? superscriptLimit(open) : listedLimit();
    Lexer.Mark term = tokens.markTerm(!isSigmaNotation);
    int node =
        terms(
            name,
            letter.text(),
            first,
            last,
            term,
            isSigmaNotation ? parser::product : parser::sum);
    counters.remove(letter.text());
    if (!isSigmaNotation) {
      tokens.checkCloses(open);
      tokens.take();
    }
    tokens.ascend();
    tokens.ascend();
    return node;
  }

  /**
   * Parses the upper limit in sigma notation. It stops on the token before the term, because the
   * term must not be scanned until the index is defined.
   */
  private long superscriptLimit(Token open) {
    tokens.checkCloses(open);
    tokens.take();
    if (!tokens.at(Token.Kind.POWER)) {
      throw tokens.error(SyntaxMessages.EXPECTED_UPPER_LIMIT.with(tokens.peek().quoted()));
    }
    tokens.take();
    if (!tokens.at(Token.Kind.OPEN)) {
      return parser.integer(parser::peekLeaf, SyntaxMessages.A_LIMIT);
    }
    Token brace = tokens.take();
    long last = parser.integer(parser::sum, SyntaxMessages.A_LIMIT);
    tokens.checkCloses(brace);
    return last;
  }

  /** Parses the upper limit in the form of a call, and stops on the comma before the term. */
  private long listedLimit() {
    if (!tokens.at(Token.Kind.COMMA) && !tokens.at(Token.Kind.RANGE)) {
      throw tokens.error(SyntaxMessages.EXPECTED_SYMBOL.with("..", tokens.peek().quoted()));
    }
    tokens.take();
    long last = parser.integer(parser::sum, SyntaxMessages.A_LIMIT);
    if (!tokens.at(Token.Kind.COMMA)) {
      throw tokens.error(SyntaxMessages.EXPECTED_TERM.with(tokens.peek().quoted()));
    }
    return last;
  }

  /** Parses the term for each value of the index. An empty sum is 0, and an empty product is 1. */
  private int terms(
      Token name, String letter, long first, long last, Lexer.Mark mark, IntSupplier term) {
    boolean sum = name.text().equals("sum");
    int start = tape.size();
    boolean empty = last < first || isSkipping();
    emptyLevels += empty ? 1 : 0;
    counters.put(letter, first);
    tokens.rewindTo(mark);
    int node = term.getAsInt();
    if (empty) {
      emptyLevels--;
      tape.truncate(start);
      return tape.integer(sum ? 0 : 1);
    }
    double addedCharacters =
        (double) (last - first) * (tokens.peek().position() - mark.position() + 1);
    if (characters + addedCharacters > Parser.MAX_CHARACTERS) {
      throw new SyntaxError(
          sum ? SyntaxMessages.SUM_TOO_LONG : SyntaxMessages.PRODUCT_TOO_LONG, name.position());
    }
    characters += (long) addedCharacters;
    for (long i = first + 1; i <= last; i++) {
      counters.put(letter, i);
      tokens.rewindTo(mark);
      node = tape.add(sum ? Op.ADD : Op.MULTIPLY, node, term.getAsInt());
    }
    return node;
  }
}
