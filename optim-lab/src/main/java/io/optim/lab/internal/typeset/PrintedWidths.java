package io.optim.lab.internal.typeset;

import io.optim.core.formula.internal.Tape;

/** The approximate printed width, in characters, of each subexpression of a formula. */
final class PrintedWidths {
  /** A wider subexpression may not fit a line of a page, once it has its brackets and its sign. */
  private static final int MAX_UNBROKEN_WIDTH = 60;

  private final int[] widths;

  private PrintedWidths(int[] widths) {
    this.widths = widths;
  }

  static PrintedWidths of(Tape tape) {
    int[] widths = new int[tape.size()];
    for (int node = 0; node < widths.length; node++) {
      int a = tape.op(node).isLeaf() ? 0 : widths[tape.left(node)];
      int b =
          tape.op(node).isLeaf() || tape.right(node) == tape.left(node)
              ? 0
              : widths[tape.right(node)];
      widths[node] =
          switch (tape.op(node)) {
            case NUMBER -> tape.digits(node).length();
            case PI, E -> 1;
            case VARIABLE -> tape.variables().get(tape.left(node)).length();
            case ADD, SUBTRACT -> a + " + ".length() + b;
            case DIVIDE -> Math.max(a, b) + 1;
            case MULTIPLY, NEGATE, POWER -> a + 1 + b;
            case CALL -> tape.function(node).name().length() + "()".length() + a + b;
          };
    }
    return new PrintedWidths(widths);
  }

  /**
   * Returns whether a subexpression must be able to break across lines. Any expression that
   * contains such a subexpression is long too.
   */
  boolean isLong(int node) {
    return widths[node] > MAX_UNBROKEN_WIDTH;
  }
}
