package io.optim.core.formula.internal;

import io.optim.core.formula.internal.functions.Builtin;
import io.optim.core.formula.internal.functions.Builtins;
import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.message.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The expression tree of a formula, stored in arrays in postorder: each node comes after its
 * operands, and the root comes last. Every traversal is therefore a loop, and no depth of nesting
 * can overflow the stack. A tape is immutable.
 *
 * <p>The code that reads a tape is right only for a tree, in which each node has one parent. The
 * parser never shares a subexpression, and even gives each occurrence of a variable its own node. A
 * node whose two operands are the same node is a unary operation.
 */
@SuppressWarnings("EnumOrdinal") // The codes are never stored.
public final class Tape {
  /** Stands for the first operand in a template of {@link #render}. */
  public static final String LEFT = "\1";

  /** Stands for the second operand in a template of {@link #render}. */
  public static final String RIGHT = "\2";

  private static final int FIRST_FUNCTION = Op.CALL.ordinal();
  private static final Builtin[] FUNCTIONS = Builtins.ALL.toArray(Builtin[]::new);

  /**
   * Maps a node's code to its operation. Each built-in function has a code of its own, from that of
   * {@code CALL} upwards.
   */
  private static final Op[] OPS =
      IntStream.range(0, FIRST_FUNCTION + FUNCTIONS.length)
          .mapToObj(code -> Op.values()[Math.min(code, FIRST_FUNCTION)])
          .toArray(Op[]::new);

  private final byte[] codes;
  private final int[] left;
  private final int[] right;
  private final double[] numbers;

  /** The text of each literal whose double prints as another number. It may end early. */
  private final @Nullable String[] typed;

  private final List<String> variables;

  /**
   * Wraps the arrays without copying them. For a constant, {@code left} indexes {@code numbers} and
   * {@code typed}.
   */
  Tape(
      byte[] codes,
      int[] left,
      int[] right,
      double[] numbers,
      @Nullable String[] typed,
      List<String> variables) {
    this.codes = codes;
    this.left = left;
    this.right = right;
    this.numbers = numbers;
    this.typed = typed;
    this.variables = variables;
  }

  static byte code(Op op) {
    return (byte) op.ordinal();
  }

  static byte code(String function) {
    return (byte) (FIRST_FUNCTION + Identifiers.builtinIndex(function));
  }

  /** A way of writing formulas, such as plain text or LaTeX, given as a template for each node. */
  @FunctionalInterface
  public interface Notation {
    /**
     * Returns the text of a node, with {@link Tape#LEFT} and {@link Tape#RIGHT} where its operands
     * go. The parent of the root is −1.
     */
    String template(int node, int parent);
  }

  /** Returns the number of nodes. */
  public int size() {
    return codes.length;
  }

  /** Returns the operation of a node. */
  public Op op(int node) {
    return OPS[codes[node]];
  }

  /** Returns the function that a {@code CALL} node calls. */
  public Builtin function(int node) {
    return FUNCTIONS[codes[node] - FIRST_FUNCTION];
  }

  /** Returns the node of the first operand or, for a variable, the index of its coordinate. */
  public int left(int node) {
    return left[node];
  }

  /** Returns the node of the second operand, which for a unary operation is the first one again. */
  public int right(int node) {
    return right[node];
  }

  /** Returns the value of a literal or of a named constant. */
  public double number(int node) {
    return numbers[left[node]];
  }

  /** Returns whether a node is a literal with more digits than its double keeps. */
  public boolean losesDigits(int node) {
    return op(node) == Op.NUMBER && left[node] < typed.length && typed[left[node]] != null;
  }

  /** Returns a text for a literal that has exactly the value that was typed. */
  public String digits(int node) {
    return losesDigits(node)
        ? Objects.requireNonNull(typed[left[node]])
        : Numbers.exact(number(node));
  }

  /** Encloses the exact value of a literal or of a named constant. */
  public Interval enclosure(int node) {
    return losesDigits(node)
        ? Interval.outward(number(node), number(node))
        : Interval.literal(number(node));
  }

  /** Returns the names of the variables, in the order of a point's coordinates. */
  public List<String> variables() {
    return variables;
  }

  /** Returns the first operand's placeholder, in the given brackets if precedence requires them. */
  public String leftOperand(int node, String open, String close) {
    int needed = op(node).precedence() + (op(node) == Op.POWER ? 1 : 0);
    return op(left[node]).precedence() < needed ? open + LEFT + close : LEFT;
  }

  /**
   * Returns the second operand's placeholder, in the given brackets if precedence requires them.
   */
  public String rightOperand(int node, String open, String close) {
    int needed = op(node) == Op.POWER ? Op.NEGATE.precedence() : op(node).precedence() + 1;
    return op(right[node]).precedence() < needed ? open + RIGHT + close : RIGHT;
  }

  /**
   * Returns whether a node is the inner call in a form such as min(min(a, b), c), which is printed
   * as min(a, b, c).
   */
  public boolean continuesList(int node, int parent) {
    return parent >= 0
        && codes[parent] == codes[node]
        && left[parent] == node
        && function(node).arguments() == Builtin.Arguments.MANY;
  }

  /** Writes the formula in a notation, in linear time and without recursion. */
  public String render(Notation notation) {
    return render(size() - 1, notation);
  }

  private String render(int root, Notation notation) {
    record Continuation(int node, String template, int from) {}
    StringBuilder text = new StringBuilder();
    Deque<Continuation> stack = new ArrayDeque<>();
    stack.push(new Continuation(root, notation.template(root, -1), 0));
    // A long sum stacks one template for each term. Most are equal, so they share one string.
    Map<String, String> shared = new HashMap<>();
    while (!stack.isEmpty()) {
      Continuation pending = stack.pop();
      for (int i = pending.from(); i < pending.template().length(); i++) {
        char c = pending.template().charAt(i);
        if (c == LEFT.charAt(0) || c == RIGHT.charAt(0)) {
          int operand = c == LEFT.charAt(0) ? left[pending.node()] : right[pending.node()];
          stack.push(
              new Continuation(
                  pending.node(), shared.computeIfAbsent(pending.template(), same -> same), i + 1));
          stack.push(new Continuation(operand, notation.template(operand, pending.node()), 0));
          break;
        }
        text.append(c);
      }
    }
    return text.toString();
  }

  /** Returns the formula as plain text that parses back to the same tape. */
  @Override
  public String toString() {
    return text(size() - 1);
  }

  /** Returns the plain text of the subexpression with the given root. */
  String text(int root) {
    return render(
        root,
        (node, parent) ->
            switch (op(node)) {
              case NUMBER -> digits(node);
              case PI -> "pi";
              case E -> "e";
              case VARIABLE -> variables.get(left[node]);
              case ADD -> infix(node, " + ");
              case SUBTRACT -> infix(node, " - ");
              case MULTIPLY -> infix(node, "*");
              case DIVIDE -> infix(node, "/");
              case POWER -> infix(node, "^");
              case NEGATE ->
                  "-"
                      + (op(left[node]) == Op.NEGATE
                          ? "(" + LEFT + ")"
                          : leftOperand(node, "(", ")"));
              default -> {
                String arguments =
                    function(node).arguments() == Builtin.Arguments.ONE
                        ? LEFT
                        : LEFT + ", " + RIGHT;
                yield continuesList(node, parent)
                    ? arguments
                    : function(node).name() + "(" + arguments + ")";
              }
            });
  }

  private String infix(int node, String symbol) {
    return leftOperand(node, "(", ")") + symbol + rightOperand(node, "(", ")");
  }
}
