package io.optim.lab.internal.typeset;

import static io.optim.core.formula.internal.Tape.LEFT;
import static io.optim.core.formula.internal.Tape.RIGHT;

import io.optim.core.formula.Formula;
import io.optim.core.formula.internal.Op;
import io.optim.core.formula.internal.Relation;
import io.optim.core.formula.internal.Tape;
import io.optim.core.formula.internal.functions.Builtin;
import io.optim.core.internal.facade.Internals;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Typesets formulas and constraints. This class decides on brackets, fractions and line breaks, and
 * a {@link Notation} supplies the markup.
 */
public final class Typesetting {

  /** Splits a name such as x1, x_1 or x_{1} into its stem and its index. */
  private static final Pattern INDEXED = Pattern.compile("(.*?)_?\\{?([0-9]*)}?");

  /** A function of more variables is written as f(x). */
  private static final int MAX_LISTED_VARIABLES = 6;

  /** Only this many variables are inspected for a long name, since every product repeats that. */
  private static final int MAX_INSPECTED_NAMES = 50;

  private final Notation notation;
  private final Tape tape;
  private final PrintedWidths widths;

  private Typesetting(Notation notation, Tape tape, PrintedWidths widths) {
    this.notation = notation;
    this.tape = tape;
    this.widths = widths;
  }

  /** The markup of one output format. Arguments that are subexpressions are markup already. */
  public interface Notation {
    /** Sets a number, which may have a sign. */
    String number(String digits);

    /** Sets a name in italics. */
    String variable(String name);

    /** Sets a function's name upright, with an index unless that is empty. */
    String function(String name, String index);

    /** Sets an operator, a relation's sign or a comma. */
    String operator(char symbol);

    /** Sets an expression in brackets that grow to its height. */
    String bracket(char open, String inside, char close);

    /** Sets a fraction with a horizontal bar. */
    String fraction(String above, String below);

    /** Sets a base with a raised exponent. */
    String power(String base, String exponent);

    /** Sets a base with a lowered index. */
    String subscript(String base, String index);

    /** Sets a square root with a radical sign. */
    String root(String inside);

    /** Sets a cube root with a radical sign. */
    String cubeRoot(String inside);

    /** Sets a single bracket, so that the line may break between it and its partner. */
    String looseBracket(char bracket);

    /** Returns the markup for a place between two terms where the line may break. */
    String breakPoint();
  }

  /** Typesets the equation f(variables) = formula. */
  public static String equation(Formula formula, Notation notation) {
    Tape tape = Internals.of(formula).tape();
    Typesetting typesetting = new Typesetting(notation, tape, PrintedWidths.of(tape));
    String arguments =
        formula.variables().size() > MAX_LISTED_VARIABLES
            ? notation.variable("x")
            : formula.variables().stream()
                .map(typesetting::variable)
                .collect(Collectors.joining(notation.operator(',')));
    return notation.variable("f")
        + notation.bracket('(', arguments, ')')
        + notation.operator('=')
        + tape.render(typesetting::template);
  }

  /** Typesets the sides of a constraint, with its sign between them. */
  public static String relation(Relation relation, Notation notation) {
    char sign =
        switch (relation.sign()) {
          case EQUAL -> '=';
          case AT_MOST -> '≤';
          case AT_LEAST -> '≥';
        };
    return relation.sides().stream()
        .map(side -> side.render(new Typesetting(notation, side, PrintedWidths.of(side))::template))
        .collect(Collectors.joining(notation.operator(sign)));
  }

  /**
   * Returns the markup of one node, in which {@code LEFT} and {@code RIGHT} stand for its operands.
   * A subexpression that is too long for a line is set without fraction bars and radicals, and with
   * single brackets, so that the line can break inside it.
   */
  private String template(int node, int parent) {
    Op op = tape.op(node);
    boolean isLong = widths.isLong(node);
    return switch (op) {
      case NUMBER -> number(tape.digits(node));
      case PI -> notation.variable("π");
      case E -> notation.variable("e");
      case VARIABLE -> variable(tape.variables().get(tape.left(node)));
      case ADD, SUBTRACT ->
          LEFT
              + (isLong ? notation.breakPoint() : "")
              + notation.operator(op == Op.ADD ? '+' : '−')
              + right(node);
      case MULTIPLY ->
          bracketIf(isSum(tape.left(node)), tape.left(node), LEFT)
              + (isLong ? notation.breakPoint() : "")
              + (isLong || needsDot(node) ? notation.operator('·') : "")
              + right(node);
      case DIVIDE ->
          isLong
              ? bracketIf(isSum(tape.left(node)), tape.left(node), LEFT)
                  + notation.breakPoint()
                  + notation.operator('/')
                  + bracketIf(
                      precedence(tape.right(node)) < Op.POWER.precedence(), tape.right(node), RIGHT)
              : notation.fraction(LEFT, RIGHT);
      case NEGATE ->
          notation.operator('−')
              + bracketIf(
                  precedence(tape.left(node)) <= Op.NEGATE.precedence(), tape.left(node), LEFT);
      case POWER -> power(node);
      case CALL -> call(node, parent);
    };
  }

  private String right(int node) {
    int right = tape.right(node);
    return bracketIf(isSum(right) || startsNegative(right), right, RIGHT);
  }

  private String power(int node) {
    int base = tape.left(node);
    if (widths.isLong(tape.right(node))) {
      return notation.function("pow", "")
          + bracket('(', LEFT + notation.operator(',') + RIGHT, ')', node);
    }
    if (widths.isLong(base)) {
      return notation.looseBracket('(') + LEFT + notation.power(notation.looseBracket(')'), RIGHT);
    }
    boolean scientific = tape.op(base) == Op.NUMBER && tape.digits(base).contains("e");
    return notation.power(
        bracketIf(precedence(base) <= Op.POWER.precedence() || scientific, base, LEFT), RIGHT);
  }

  private String call(int node, int parent) {
    Builtin function = tape.function(node);
    boolean isLong = widths.isLong(node);
    String arguments =
        function.arguments() == Builtin.Arguments.ONE
            ? LEFT
            : LEFT + notation.operator(',') + (isLong ? notation.breakPoint() : "") + RIGHT;
    if (tape.continuesList(node, parent)) {
      return arguments;
    }
    String[] symbol = function.symbol().split("_", -1);
    return switch (isLong && !Character.isLetter(symbol[0].charAt(0)) ? "" : symbol[0]) {
      case "√" -> notation.root(LEFT);
      case "∛" -> notation.cubeRoot(LEFT);
      case "|" -> notation.bracket('|', LEFT, '|');
      case "" -> notation.function(function.name(), "") + bracket('(', arguments, ')', node);
      default ->
          notation.function(symbol[0], symbol.length > 1 ? symbol[1] : "")
              + bracket('(', arguments, ')', node);
    };
  }

  /**
   * Returns whether a product needs a dot. Without one, two numbers would read as a single number,
   * and a name of several letters would merge with its neighbour.
   */
  private boolean needsDot(int node) {
    int first = tape.right(node);
    while (tape.op(first) == Op.POWER || tape.op(first) == Op.MULTIPLY) {
      first = tape.left(first);
    }
    return tape.op(first) == Op.NUMBER
        || tape.op(first) == Op.DIVIDE
        || tape.variables().stream()
            .limit(MAX_INSPECTED_NAMES)
            .anyMatch(name -> name.length() > 1 && Character.isLetter(name.charAt(1)));
  }

  private boolean startsNegative(int node) {
    return tape.op(node) == Op.NEGATE
        || (tape.op(node) == Op.MULTIPLY && tape.op(tape.left(node)) == Op.NEGATE);
  }

  private String number(String text) {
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

  private boolean isSum(int node) {
    return precedence(node) == Op.ADD.precedence();
  }

  private int precedence(int node) {
    return tape.op(node).precedence();
  }

  private String bracketIf(boolean needed, int node, String inside) {
    return needed ? bracket('(', inside, ')', node) : inside;
  }

  private String bracket(char open, String inside, char close, int node) {
    return widths.isLong(node)
        ? notation.looseBracket(open) + inside + notation.looseBracket(close)
        : notation.bracket(open, inside, close);
  }
}
