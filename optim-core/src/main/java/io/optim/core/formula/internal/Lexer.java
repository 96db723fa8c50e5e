package io.optim.core.formula.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a formula's text into tokens, reading the symbols of print as their plain equivalents. */
final class Lexer {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final String MINUSES = "-−–—‐‑";
  private static final Pattern HEADING =
      Pattern.compile(
          "[\\s\\p{Z}\\p{Cf}]*+\\p{L}[\\p{L}0-9₀-₉_]*+[\\s\\p{Z}]*+(\\([^()=]*+\\))?[\\s\\p{Z}]*+:?=");

  private final String text;
  private final Words words;
  private final Deque<Token> pending = new ArrayDeque<>();
  private final Deque<Boolean> inArgumentList = new ArrayDeque<>(List.of(false));
  private boolean listFollows;
  private int position;

  Lexer(String text, List<String> variables) {
    this.text = text;
    this.words = new Words(text, variables);
    Matcher heading = HEADING.matcher(text);
    position = heading.lookingAt() ? heading.end() : 0;
  }

  Token next() {
    if (pending.isEmpty()) {
      scan();
    }
    Token token = pending.remove();
    if (token.kind() == Token.Kind.OPEN) {
      inArgumentList.push(listFollows);
      listFollows = false;
    } else if (token.kind() == Token.Kind.CLOSE && inArgumentList.size() > 1) {
      inArgumentList.pop();
    } else if (token.kind() == Token.Kind.FUNCTION) {
      listFollows = Objects.requireNonNull(Names.lookUp(token.text())).arity() > 1;
    }
    return token;
  }

  private void scan() {
    while (position < text.length() && isBlank(at(position))) {
      position++;
    }
    char c = at(position);
    if (position == text.length()) {
      pending.add(new Token(Token.Kind.END, "", position));
    } else if (isDigit(position) || (c == '.' && isDigit(position + 1))) {
      number();
    } else if (Character.isLetter(c)) {
      position = words.read(position, pending);
    } else if (c == '⁻' || SUPERSCRIPTS.indexOf(c) >= 0) {
      superscript();
    } else if (c == '√') {
      pending.add(new Token(Token.Kind.FUNCTION, Op.SQRT.text(), position++));
    } else if (text.startsWith("**", position)) {
      pending.add(new Token(Token.Kind.POWER, "**", position));
      position += 2;
    } else {
      pending.add(new Token(symbol(c), String.valueOf(c), position++));
    }
  }

  private Token.Kind symbol(char c) {
    return switch (MINUSES.indexOf(c) >= 0 ? '-' : c) {
      case '+' -> Token.Kind.PLUS;
      case '-' -> Token.Kind.MINUS;
      case '*', '·', '×', '⋅', '∙', '∗', '•' -> Token.Kind.TIMES;
      case '/', '÷', '∕', '⁄' -> Token.Kind.DIVIDE;
      case '^' -> Token.Kind.POWER;
      case '(', '[', '{' -> Token.Kind.OPEN;
      case ')', ']', '}' -> Token.Kind.CLOSE;
      case '|' -> Token.Kind.BAR;
      case ',', ';' -> Token.Kind.COMMA;
      default ->
          throw new SyntaxError(
              "unexpected character '"
                  + (Character.isISOControl(c)
                      ? "U+" + Integer.toHexString(c)
                      : Character.toString(text.codePointAt(position)))
                  + "'",
              position);
    };
  }

  private void number() {
    int start = position;
    skipDigits();
    if (at(position) == '.'
        || (at(position) == ',' && isDigit(position + 1) && !inArgumentList.element())) {
      position++;
      skipDigits();
    }
    if (at(position) == 'e' || at(position) == 'E') {
      int digits =
          position + (at(position + 1) == '+' || MINUSES.indexOf(at(position + 1)) >= 0 ? 2 : 1);
      if (isDigit(digits)) {
        position = digits;
        skipDigits();
      }
    }
    String plain = text.substring(start, position).replace(',', '.');
    for (int i = 1; i < MINUSES.length(); i++) {
      plain = plain.replace(MINUSES.charAt(i), '-');
    }
    pending.add(new Token(Token.Kind.NUMBER, plain, start));
  }

  private void superscript() {
    int start = position;
    pending.add(new Token(Token.Kind.POWER, "^", start));
    if (at(position) == '⁻') {
      pending.add(new Token(Token.Kind.MINUS, "-", position++));
    }
    StringBuilder digits = new StringBuilder();
    while (SUPERSCRIPTS.indexOf(at(position)) >= 0) {
      digits.append(SUPERSCRIPTS.indexOf(at(position++)));
    }
    if (digits.isEmpty()) {
      throw new SyntaxError("a raised minus needs raised digits after it", start);
    }
    pending.add(new Token(Token.Kind.NUMBER, digits.toString(), start));
  }

  private void skipDigits() {
    while (isDigit(position)) {
      position++;
    }
  }

  private boolean isDigit(int i) {
    return at(i) >= '0' && at(i) <= '9';
  }

  private char at(int i) {
    return i < text.length() ? text.charAt(i) : '\0';
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }
}
