package io.optim.core.formula.internal;

import io.optim.core.formula.internal.functions.Builtin;
import io.optim.core.formula.internal.functions.Builtins;
import io.optim.core.internal.message.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A formula's tree laid out flat, each node after its operands and the root last, so that every
 * walk over it is a loop and no depth can overflow the stack. Immutable.
 */
@SuppressWarnings("EnumOrdinal") // The codes never leave the process.
public final class Tape {
  /** Stands for the first operand in a template of {@link #render}. */
  public static final String LEFT = "\1";

  /** Stands for the second operand in a template of {@link #render}. */
  public static final String RIGHT = "\2";

  private static final int FIRST_FUNCTION = Op.CALL.ordinal();
  private static final Builtin[] FUNCTIONS = Builtins.ALL.toArray(Builtin[]::new);

  /** A node's code is its place here; the codes from CALL on stand for the functions in turn. */
  private static final Op[] OPS =
      IntStream.range(0, FIRST_FUNCTION + FUNCTIONS.length)
          .mapToObj(code -> Op.values()[Math.min(code, FIRST_FUNCTION)])
          .toArray(Op[]::new);

  private final byte[] codes;
  private final int[] left;
  private final int[] right;
  private final double[] numbers;
  private final List<String> variables;

  /** For a literal, {@code left} is its place in {@code numbers}. */
  Tape(byte[] codes, int[] left, int[] right, double[] numbers, List<String> variables) {
    this.codes = codes;
    this.left = left;
    this.right = right;
    this.numbers = numbers;
    this.variables = variables;
  }

  static byte code(Op op) {
    return (byte) op.ordinal();
  }

  static byte code(String function) {
    return (byte) (FIRST_FUNCTION + Identifiers.builtinIndex(function));
  }

  /** Gives the text of one node, with {@link #LEFT} and {@link #RIGHT} where its operands go. */
  @FunctionalInterface
  public interface Notation {
    /** The template of a node, whose parent is −1 at the root. */
    String template(int node, int parent);
  }

  /** The number of nodes. */
  public int size() {
    return codes.length;
  }

  /** What a node does. */
  public Op op(int node) {
    return OPS[codes[node]];
  }

  /** The function that a node calls. */
  public Builtin function(int node) {
    return FUNCTIONS[codes[node] - FIRST_FUNCTION];
  }

  /** The node of the first operand; for a variable, its index. */
  public int left(int node) {
    return left[node];
  }

  /** The node of the second operand; of the only one, if there is just one. */
  public int right(int node) {
    return right[node];
  }

  /** The value of a literal or a named constant. */
  public double number(int node) {
    return numbers[left[node]];
  }

  /** The names of the variables, in the order of a point's coordinates. */
  public List<String> variables() {
    return variables;
  }

  /** The first operand's placeholder, in brackets if the operand binds too loosely. */
  public String leftOperand(int node, String open, String close) {
    int needed = op(node).precedence() + (op(node) == Op.POWER ? 1 : 0);
    return op(left[node]).precedence() < needed ? open + LEFT + close : LEFT;
  }

  /** The second operand's placeholder, in brackets if the operand binds too loosely. */
  public String rightOperand(int node, String open, String close) {
    int needed = op(node) == Op.POWER ? Op.NEGATE.precedence() : op(node).precedence() + 1;
    return op(right[node]).precedence() < needed ? open + RIGHT + close : RIGHT;
  }

  /** Whether a node is the inner call of min(min(a, b), c), which reads better as min(a, b, c). */
  public boolean continuesList(int node, int parent) {
    return parent >= 0
        && codes[parent] == codes[node]
        && left[parent] == node
        && function(node).arguments() == Builtin.Arguments.MANY;
  }

  /** Writes the formula out, in linear time. */
  public String render(Notation notation) {
    record Continuation(int node, String template, int from) {}
    StringBuilder text = new StringBuilder();
    Deque<Continuation> stack = new ArrayDeque<>();
    stack.push(new Continuation(size() - 1, notation.template(size() - 1, -1), 0));
    // A long sum stacks up one template for each term, and most of them are alike.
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

  /** Plain text that parses back to the same tape. */
  @Override
  public String toString() {
    return render(
        (node, parent) ->
            switch (op(node)) {
              case NUMBER -> Numbers.exact(number(node));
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
