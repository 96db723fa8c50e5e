package io.optim.core.formula.internal;

import io.optim.core.internal.Numbers;
import java.util.List;
import java.util.Objects;

/**
 * Reads a formula by recursive descent.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed | power}
 * signed  = {"+" | "-"} power
 * power   = atom ["^" signed]
 * atom    = number | name | "(" sum ")" | "|" sum "|" | function ["^" number] arguments
 * </pre>
 */
public final class Parser {
  private static final int MOST_CHARACTERS = 10_000_000;
  private static final int MOST_LEVELS = 500;

  private final Lexer lexer;
  private final TapeWriter tape = new TapeWriter();
  private Token token;
  private Token.Kind previous = Token.Kind.END;
  private int depth;
  private boolean insideBars;

  private Parser(String text, List<String> variables) {
    lexer = new Lexer(text, variables);
    token = lexer.next();
  }

  /** Parses the text; with no variables given, it finds them. Throws {@link SyntaxError}. */
  public static Tape parse(String text, List<String> variables) {
    if (text.length() > MOST_CHARACTERS) {
      throw new SyntaxError("the formula is longer than 10 million characters", MOST_CHARACTERS);
    }
    Parser parser = new Parser(text, variables);
    parser.sum();
    if (!parser.at(Token.Kind.END)) {
      throw parser.error(
          parser.at(Token.Kind.CLOSE)
              ? parser.token.quoted() + " closes no bracket"
              : "expected an operator, but found " + parser.token.quoted());
    }
    return parser.tape.finish(variables);
  }

  private int sum() {
    int node = product();
    while (at(Token.Kind.PLUS) || at(Token.Kind.MINUS)) {
      Op op = take().kind() == Token.Kind.PLUS ? Op.ADD : Op.SUBTRACT;
      node = tape.add(op, node, product());
    }
    return node;
  }

  private int product() {
    int node = signed();
    while (true) {
      if (at(Token.Kind.TIMES) || at(Token.Kind.DIVIDE)) {
        Op op = take().kind() == Token.Kind.TIMES ? Op.MULTIPLY : Op.DIVIDE;
        node = tape.add(op, node, signed());
      } else if (atFactor()) {
        node = tape.add(Op.MULTIPLY, node, power());
      } else {
        return node;
      }
    }
  }

  /** A number begins an implied product only after a bracket: "2 3" and "x 2" are slips. */
  private boolean atFactor() {
    return switch (token.kind()) {
      case CONSTANT, VARIABLE, FUNCTION, OPEN -> true;
      case NUMBER -> previous == Token.Kind.CLOSE;
      case BAR -> !insideBars;
      default -> false;
    };
  }

  private int signed() {
    boolean negative = false;
    while (at(Token.Kind.PLUS) || at(Token.Kind.MINUS)) {
      negative ^= take().kind() == Token.Kind.MINUS;
    }
    int node = power();
    return negative ? tape.add(Op.NEGATE, node) : node;
  }

  /** Brackets are read here, not in a method of their own, to keep the stack shallow. */
  private int power() {
    int base;
    if (at(Token.Kind.OPEN) || at(Token.Kind.BAR)) {
      boolean outer = insideBars;
      Token open = open();
      base = sum();
      close(open, outer);
      base = open.kind() == Token.Kind.BAR ? tape.add(Op.ABS, base) : base;
    } else {
      base = at(Token.Kind.FUNCTION) ? call() : leaf();
    }
    if (!at(Token.Kind.POWER)) {
      return base;
    }
    take();
    descend();
    int exponent = signed();
    depth--;
    return tape.add(Op.POWER, base, exponent);
  }

  private int leaf() {
    switch (token.kind()) {
      case NUMBER -> {
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value)) {
          throw error("the number " + token.quoted() + " is too large");
        }
        take();
        return tape.constant(Op.NUMBER, value);
      }
      case CONSTANT -> {
        return Names.lookUp(take().text()) == Op.PI
            ? tape.constant(Op.PI, Math.PI)
            : tape.constant(Op.E, Math.E);
      }
      case VARIABLE -> {
        return tape.variable(take().text());
      }
      default -> throw error("expected a number, a variable or '(', but found " + token.quoted());
    }
  }

  private int call() {
    Token name = take();
    Op op = Objects.requireNonNull(Names.lookUp(name.text()));
    int exponent = -1;
    if (at(Token.Kind.POWER)) {
      take();
      if (!at(Token.Kind.NUMBER)) {
        throw error("put this power after the argument, as in " + op.text() + "(x)^a");
      }
      exponent = leaf();
    }
    int node =
        at(Token.Kind.OPEN) || op.arity() > 1
            ? arguments(name, op)
            : tape.add(op, bareArgument(op));
    return exponent < 0 ? node : tape.add(Op.POWER, node, exponent);
  }

  private int arguments(Token name, Op op) {
    if (!at(Token.Kind.OPEN)) {
      throw error("expected '(' after " + name.quoted() + ", but found " + token.quoted());
    }
    boolean outer = insideBars;
    Token open = open();
    int node = sum();
    int count = 1;
    for (; at(Token.Kind.COMMA); count++) {
      take();
      node = tape.add(op, node, sum());
    }
    close(open, outer);
    boolean list = op == Op.MIN || op == Op.MAX;
    if (list ? count < 2 : count != op.arity()) {
      throw new SyntaxError(
          name.quoted()
              + " takes "
              + (list ? "at least " : "")
              + Numbers.count(op.arity(), "argument")
              + ", but has "
              + count,
          name.position());
    }
    return count == 1 ? tape.add(op, node) : node;
  }

  /** As in print, sin 2x is sin(2x), and sin x cos x is a product of two. */
  private int bareArgument(Op op) {
    descend();
    int node = power();
    while (op != Op.SQRT && (at(Token.Kind.VARIABLE) || at(Token.Kind.CONSTANT))) {
      node = tape.add(Op.MULTIPLY, node, power());
    }
    if (at(Token.Kind.OPEN) || (op == Op.SQRT && at(Token.Kind.VARIABLE))) {
      throw error("put the argument of '" + op.text() + "' in brackets, to show where it ends");
    }
    depth--;
    return node;
  }

  private Token open() {
    descend();
    insideBars = at(Token.Kind.BAR);
    return take();
  }

  private void close(Token open, boolean outerBars) {
    String closer = String.valueOf(")]}|".charAt("([{|".indexOf(open.text())));
    if (at(Token.Kind.END)) {
      throw new SyntaxError(open.quoted() + " is never closed", open.position());
    }
    if (!token.text().equals(closer)) {
      throw error("expected '" + closer + "', but found " + token.quoted());
    }
    take();
    insideBars = outerBars;
    depth--;
  }

  private void descend() {
    if (++depth > MOST_LEVELS) {
      throw error("the formula has more than " + MOST_LEVELS + " levels of nesting");
    }
  }

  private boolean at(Token.Kind kind) {
    return token.kind() == kind;
  }

  private Token take() {
    Token taken = token;
    previous = taken.kind();
    token = lexer.next();
    return taken;
  }

  private SyntaxError error(String problem) {
    return new SyntaxError(problem, token.position());
  }
}
