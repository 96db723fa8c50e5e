package io.optim.lab.report;

import static io.optim.core.formula.internal.Tape.LEFT;
import static io.optim.core.formula.internal.Tape.RIGHT;

import io.optim.core.formula.Formula;
import io.optim.core.formula.internal.Op;
import io.optim.core.formula.internal.Parser;
import io.optim.core.formula.internal.Tape;
import io.optim.core.internal.Numbers;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Sets a formula as mathematics, given the shapes of one notation. */
record Typesetting(Notation notation, Tape tape) {
  private static final Pattern INDEXED = Pattern.compile("(.*?)_?\\{?([0-9]*)}?");

  /** The shapes of a notation; the arguments are already in it. */
  interface Notation {
    String number(String digits);

    String variable(String name);

    String function(String name);

    String operator(char symbol);

    String bracket(char open, String inside, char close);

    String fraction(String above, String below);

    String power(String base, String exponent);

    String subscript(String base, String index);

    String root(String inside);

    /** A place between two terms where the line may break. */
    String breakPoint();
  }

  /** f(variables) = the formula. */
  static String equation(Formula formula, Notation notation) {
    Typesetting setter =
        new Typesetting(notation, Parser.parse(formula.toString(), formula.variables()));
    Tape tape = setter.tape();
    BitSet outerSum = new BitSet();
    for (int node = tape.size() - 1;
        tape.op(node).precedence() == Op.ADD.precedence();
        node = tape.left(node)) {
      outerSum.set(node);
    }
    String arguments =
        formula.variables().size() > 6
            ? notation.variable("x")
            : formula.variables().stream()
                .map(setter::variable)
                .collect(Collectors.joining(notation.operator(',')));
    return notation.variable("f")
        + notation.bracket('(', arguments, ')')
        + notation.operator('=')
        + tape.render((node, parent) -> setter.template(node, parent, outerSum.get(node)));
  }

  private String template(int node, int parent, boolean outer) {
    Op op = tape.op(node);
    return switch (op) {
      case NUMBER -> number(tape.number(node));
      case PI -> notation.variable("π");
      case E -> notation.variable("e");
      case VARIABLE -> variable(tape.variables().get(tape.left(node)));
      case ADD, SUBTRACT ->
          LEFT
              + (outer ? notation.breakPoint() : "")
              + notation.operator(op == Op.ADD ? '+' : '−')
              + bracketIf(
                  precedence(tape.right(node)) == 1 || startsNegative(tape.right(node)), RIGHT);
      case MULTIPLY ->
          bracketIf(precedence(tape.left(node)) == 1, LEFT)
              + (needsDot(node) ? notation.operator('·') : "")
              + bracketIf(
                  precedence(tape.right(node)) == 1 || startsNegative(tape.right(node)), RIGHT);
      case DIVIDE -> notation.fraction(LEFT, RIGHT);
      case NEGATE ->
          notation.operator('−')
              + bracketIf(precedence(tape.left(node)) <= Op.NEGATE.precedence(), LEFT);
      case POWER ->
          notation.power(
              bracketIf(
                  precedence(tape.left(node)) <= Op.POWER.precedence()
                      || (tape.op(tape.left(node)) == Op.NUMBER
                          && Numbers.exact(tape.number(tape.left(node))).contains("e")),
                  LEFT),
              RIGHT);
      case SQRT -> notation.root(LEFT);
      case ABS -> notation.bracket('|', LEFT, '|');
      default -> {
        String arguments = op.arity() == 1 ? LEFT : LEFT + notation.operator(',') + RIGHT;
        yield tape.continuesList(node, parent)
            ? arguments
            : notation.function(op.text()) + notation.bracket('(', arguments, ')');
      }
    };
  }

  /** Side by side, two numbers would read as one, and so would a long name and its neighbour. */
  private boolean needsDot(int node) {
    int first = tape.right(node);
    while (tape.op(first) == Op.POWER || tape.op(first) == Op.MULTIPLY) {
      first = tape.left(first);
    }
    return tape.op(first) == Op.NUMBER
        || tape.op(first) == Op.DIVIDE
        || tape.variables().stream()
            .limit(50)
            .anyMatch(name -> name.length() > 1 && Character.isLetter(name.charAt(1)));
  }

  private boolean startsNegative(int node) {
    return tape.op(node) == Op.NEGATE
        || (tape.op(node) == Op.MULTIPLY && tape.op(tape.left(node)) == Op.NEGATE);
  }

  private String number(double value) {
    String text = Numbers.exact(value);
    int e = text.indexOf('e');
    return e < 0
        ? notation.number(text)
        : notation.number(text.substring(0, e))
            + notation.operator('·')
            + notation.power(notation.number("10"), notation.number(text.substring(e + 1)));
  }

  private String variable(String name) {
    Matcher parts = INDEXED.matcher(name);
    return parts.matches() && !parts.group(2).isEmpty()
        ? notation.subscript(notation.variable(parts.group(1)), notation.number(parts.group(2)))
        : notation.variable(name);
  }

  private int precedence(int node) {
    return tape.op(node).precedence();
  }

  private String bracketIf(boolean needed, String inside) {
    return needed ? notation.bracket('(', inside, ')') : inside;
  }
}
