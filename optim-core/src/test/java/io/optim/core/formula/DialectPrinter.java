package io.optim.core.formula;

import io.optim.core.formula.internal.Tape;
import java.util.List;

/**
 * Prints a formula in x1 and x2 in each dialect. In the templates, A and B stand for the operands.
 */
enum DialectPrinter {
  LATEX(
      "$$f(x) = A \\to \\min$$",
      "x_{#}",
      "\\pi ",
      "\\mathrm{e}",
      "\\left(A\\right)\\cdot\\left(B\\right)",
      "\\frac{A}{B}",
      "{\\left(A\\right)}^{B}",
      "\\operatorname{#}\\left(A\\right)"),
  MATLAB("f = @(x) A;", "x(#)", "pi", "e", "(A).*(B)", "(A)./(B)", "(A).^(B)", "#(A)"),
  PYTHON(
      "lambda x: A", "x[#]", "math.pi", "np.e", "(A) * (B)", "(A) / (B)", "(A) ** (B)", "np.#(A)"),
  JAVA(
      "x -> A;",
      "x[#]",
      "Math.PI",
      "Math.E",
      "(A) * (B)",
      "(A) / (B)",
      "Math.pow(A, B)",
      "Math.#(A)"),
  PRINT("min 𝑓(𝑥) = A", "𝑥_#", "π", "е", "[A]·[B]", "[A]÷[B]", "[A]ˆ(B)", "# (A)");

  private final List<String> shapes;

  DialectPrinter(String... shapes) {
    this.shapes = List.of(shapes);
  }

  String of(Tape tape) {
    return shapes
        .get(0)
        .replace(
            "A",
            tape.render(
                (node, parent) ->
                    template(tape, node).replace("A", Tape.LEFT).replace("B", Tape.RIGHT)));
  }

  private String template(Tape tape, int node) {
    return switch (tape.op(node)) {
      case NUMBER -> Double.toString(tape.number(node));
      case VARIABLE -> shapes.get(1).replace("#", Integer.toString(tape.left(node) + 1));
      case PI -> shapes.get(2);
      case E -> shapes.get(3);
      case ADD -> "A + (B)";
      case SUBTRACT -> "A - (B)";
      case NEGATE -> "-(A)";
      case MULTIPLY -> shapes.get(4);
      case DIVIDE -> shapes.get(5);
      case POWER -> shapes.get(6);
      case CALL ->
          shapes
              .get(7)
              .replace("A", tape.left(node) == tape.right(node) ? "A" : "A, B")
              .replace("#", tape.function(node).name());
    };
  }
}
