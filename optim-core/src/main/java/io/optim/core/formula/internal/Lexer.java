package io.optim.core.formula.internal;

import io.optim.core.formula.internal.dialect.SyntaxError;
import io.optim.core.formula.internal.dialect.SyntaxMessages;
import io.optim.core.formula.internal.functions.Builtin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/**
 * Splits plain text into tokens on demand. It tracks the open brackets and bars, because the
 * meaning of a comma between digits and of a word before a bar depends on them.
 */
final class Lexer {
  /** What a comma between two digits means within a pair of brackets. */
  private enum Comma {
    /** The comma is a decimal separator. */
    DECIMAL,
    /** The comma is read as a decimal separator, but could introduce the base of log(a, b). */
    AMBIGUOUS,
    /** The comma separates arguments. */
    SEPARATOR
  }

  private static final Set<Token.Kind> OPERAND_ENDS =
      Set.of(Token.Kind.NUMBER, Token.Kind.CONSTANT, Token.Kind.VARIABLE, Token.Kind.CLOSE);

  private final SourceText text;
  private final IdentifierScanner identifiers;
  private final AmbiguityWarnings warnings;
  private final Deque<Token> pending = new ArrayDeque<>();
  private final Deque<Comma> commas = new ArrayDeque<>(List.of(Comma.DECIMAL));
  private Comma inNextBracket = Comma.DECIMAL;
  private boolean insideBars;
  private boolean afterOperand;
  private int position;

  Lexer(SourceText text, int start, SymbolTable symbols, AmbiguityWarnings warnings) {
    this.text = text;
    this.identifiers = new IdentifierScanner(text, symbols, warnings);
    this.warnings = warnings;
    position = start;
  }

  /** A saved state of the lexer, to which it returns for each term of a series. */
  record Mark(int position, int brackets, boolean insideBars) {}

  /** Returns the state just after the last token that was delivered. */
  Mark mark() {
    return new Mark(
        pending.isEmpty() ? position : pending.element().position(), commas.size(), insideBars);
  }

  /** Returns to a mark. The lexer must be within the mark's bracket, or have just closed it. */
  void rewind(Mark mark) {
    position = mark.position();
    insideBars = mark.insideBars();
    afterOperand = false;
    pending.clear();
    while (commas.size() < mark.brackets()) {
      commas.push(Comma.DECIMAL);
    }
  }

  /** Makes a comma between digits a decimal separator for the rest of the current bracket. */
  void endList() {
    commas.pop();
    commas.push(Comma.DECIMAL);
  }

  Token next() {
    if (pending.isEmpty()) {
      scan();
    }
    Token token = pending.remove();
    afterOperand = OPERAND_ENDS.contains(token.kind());
    switch (token.kind()) {
      case OPEN -> {
        commas.push(inNextBracket);
        inNextBracket = Comma.DECIMAL;
      }
      case CLOSE -> {
        if (commas.size() > 1) {
          commas.pop();
        }
      }
      case BAR -> insideBars = !insideBars;
      case SERIES -> inNextBracket = Comma.SEPARATOR;
      case FUNCTION ->
          inNextBracket =
              Identifiers.arguments(token.text()) != Builtin.Arguments.ONE
                  ? Comma.SEPARATOR
                  : token.text().equals(Identifiers.LOG) ? Comma.AMBIGUOUS : Comma.DECIMAL;
      default -> {}
    }
    return token;
  }

  /** Adds the next token to the pending ones. A word may add several. */
  private void scan() {
    int end = position;
    position = text.skipBlanks(position);
    char c = text.at(position);
    if (afterOperand
        && (Character.isLetterOrDigit(c) || text.opens(position))
        && text.skip(end, i -> i < position && text.at(i) != '\n' && text.at(i) != '\r')
            < position) {
      warnings.add(AmbiguityMessages.LINES_AS_PRODUCT);
    }
    if (position == text.all().length()) {
      pending.add(new Token(Token.Kind.END, "", position));
    } else if (text.isDigit(position) || (c == '.' && text.isDigit(position + 1))) {
      number();
    } else if (Character.isLetter(c)) {
      List<Token> tokens = new ArrayList<>();
      position = identifiers.read(position, insideBars, tokens);
      pending.addAll(tokens);
    } else if (c == '√') {
      pending.add(new Token(Token.Kind.FUNCTION, "sqrt", position++));
    } else if ((c == '*' || c == '.') && text.at(position + 1) == c) {
      int start = position;
      position = c == '*' ? start + 2 : text.skip(start, i -> text.at(i) == c);
      pending.add(
          new Token(
              c == '*' ? Token.Kind.POWER : Token.Kind.RANGE,
              text.between(start, position),
              start));
    } else {
      pending.add(new Token(symbol(c), String.valueOf(c), position++));
    }
  }

  private Token.Kind symbol(char c) {
    return switch (SourceText.MINUSES.indexOf(c) >= 0 ? '-' : c) {
      case '+' -> Token.Kind.PLUS;
      case '-' -> Token.Kind.MINUS;
      case '*', '·', '×', '⋅', '∙', '∗', '•' -> Token.Kind.TIMES;
      case '/', '÷', '∕', '⁄' -> Token.Kind.DIVIDE;
      case '^' -> Token.Kind.POWER;
      case '(', '[', '{' -> Token.Kind.OPEN;
      case ')', ']', '}' -> Token.Kind.CLOSE;
      case '|' -> Token.Kind.BAR;
      case ',', ';' -> Token.Kind.COMMA;
      case '=', ':', '…' -> Token.Kind.RANGE;
      default ->
          throw new SyntaxError(
              SyntaxMessages.UNEXPECTED_CHARACTER.with(
                  Character.isISOControl(c)
                      ? "U+" + Integer.toHexString(c)
                      : Character.toString(text.all().codePointAt(position))),
              position);
    };
  }

  private void number() {
    int start = position;
    int point = text.skip(start, text::isDigit);
    boolean comma =
        text.at(point) == ',' && text.isDigit(point + 1) && commas.element() != Comma.SEPARATOR;
    position =
        comma || (text.at(point) == '.' && text.at(point + 1) != '.')
            ? text.skip(point + 1, text::isDigit)
            : point;
    if (comma) {
      boolean twoIndexes =
          text.isLetter(start - 2) && text.opens(start - 1) && text.closes(position);
      warnings.decimalComma(
          text.between(start, position), twoIndexes || commas.element() == Comma.AMBIGUOUS);
    }
    if (Character.toLowerCase(Identifiers.latin(text.at(position))) == 'e') {
      int digits =
          position + (("+" + SourceText.MINUSES).indexOf(text.at(position + 1)) >= 0 ? 2 : 1);
      position = text.isDigit(digits) ? text.skip(digits, text::isDigit) : position;
    }
    StringBuilder plain = new StringBuilder();
    for (int i = start; i < position; i++) {
      char c = Identifiers.latin(text.at(i));
      plain.append(c == ',' ? '.' : SourceText.MINUSES.indexOf(c) >= 0 ? '-' : c);
    }
    if (text.at(start - 1) == ')' && position == start + 1 && text.at(start) >= '2') {
      warnings.add(AmbiguityMessages.POWER_AS_FACTOR, plain.toString());
    }
    pending.add(new Token(Token.Kind.NUMBER, plain.toString(), start));
  }
}
