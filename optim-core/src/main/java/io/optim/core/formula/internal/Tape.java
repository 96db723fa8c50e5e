package io.optim.core.formula.internal;

import io.optim.core.internal.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * A formula's tree laid out flat, each node after its operands and the root last, so that every
 * walk over it is a loop and no depth can overflow the stack. Immutable.
 */
public final class Tape {
  /** Stands for the first operand in a template of {@link #render}. */
  public static final String LEFT = "\1";

  /** Stands for the second operand in a template of {@link #render}. */
  public static final String RIGHT = "\2";

  private final Op[] ops;
  private final int[] left;
  private final int[] right;
  private final double[] numbers;
  private final List<String> variables;

  Tape(Op[] ops, int[] left, int[] right, double[] numbers, List<String> variables) {
    this.ops = ops;
    this.left = left;
    this.right = right;
    this.numbers = numbers;
    this.variables = variables;
  }

  /** Gives the text of one node, with {@link #LEFT} and {@link #RIGHT} where its operands go. */
  @FunctionalInterface
  public interface Notation {
    /** The template of a node, whose parent is −1 at the root. */
    String template(int node, int parent);
  }

  /** The number of nodes. */
  public int size() {
    return ops.length;
  }

  /** What a node does. */
  public Op op(int node) {
    return ops[node];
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
    return numbers[node];
  }

  /** The names of the variables, in the order of a point's coordinates. */
  public List<String> variables() {
    return variables;
  }

  /** The first operand's placeholder, in brackets if the operand binds too loosely. */
  public String leftOperand(int node, String open, String close) {
    int needed = ops[node].precedence() + (ops[node] == Op.POWER ? 1 : 0);
    return ops[left[node]].precedence() < needed ? open + LEFT + close : LEFT;
  }

  /** The second operand's placeholder, in brackets if the operand binds too loosely. */
  public String rightOperand(int node, String open, String close) {
    int needed = ops[node] == Op.POWER ? Op.NEGATE.precedence() : ops[node].precedence() + 1;
    return ops[right[node]].precedence() < needed ? open + RIGHT + close : RIGHT;
  }

  /** Whether a node is the inner call of min(min(a, b), c), which reads better as min(a, b, c). */
  public boolean continuesList(int node, int parent) {
    return parent >= 0
        && ops[parent] == ops[node]
        && left[parent] == node
        && (ops[node] == Op.MIN || ops[node] == Op.MAX);
  }

  /** Writes the formula out, in linear time. */
  public String render(Notation notation) {
    record Rest(int node, String template, int from) {}
    StringBuilder text = new StringBuilder();
    Deque<Rest> stack = new ArrayDeque<>();
    stack.push(new Rest(size() - 1, notation.template(size() - 1, -1), 0));
    while (!stack.isEmpty()) {
      Rest rest = stack.pop();
      for (int i = rest.from(); i < rest.template().length(); i++) {
        char c = rest.template().charAt(i);
        if (c == LEFT.charAt(0) || c == RIGHT.charAt(0)) {
          int operand = c == LEFT.charAt(0) ? left[rest.node()] : right[rest.node()];
          stack.push(new Rest(rest.node(), rest.template(), i + 1));
          stack.push(new Rest(operand, notation.template(operand, rest.node()), 0));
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
            switch (ops[node]) {
              case NUMBER -> Numbers.exact(numbers[node]);
              case PI, E -> ops[node].text();
              case VARIABLE -> variables.get(left[node]);
              case ADD -> infix(node, " + ");
              case SUBTRACT -> infix(node, " - ");
              case MULTIPLY -> infix(node, "*");
              case DIVIDE -> infix(node, "/");
              case POWER -> infix(node, "^");
              case NEGATE -> "-" + leftOperand(node, "(", ")");
              default -> {
                String arguments = ops[node].arity() == 1 ? LEFT : LEFT + ", " + RIGHT;
                yield continuesList(node, parent)
                    ? arguments
                    : ops[node].text() + "(" + arguments + ")";
              }
            });
  }

  private String infix(int node, String symbol) {
    return leftOperand(node, "(", ")") + symbol + rightOperand(node, "(", ")");
  }
}
