package io.optim.lab.internal.typeset;

import java.util.function.Function;

/** The notation of MathML, in which web pages show formulas. */
public final class MathMl implements Typesetting.Notation {
  private static final String MATH = "<math displaystyle=\"true\">";

  private MathMl() {}

  /** Returns the MathML of a line of mathematics, which the function sets in this notation. */
  public static String of(Function<Typesetting.Notation, String> line) {
    return MATH + line.apply(new MathMl()) + "</math>";
  }

  /** Escapes plain text for use in an element or an attribute. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Returns an element that holds the escaped text. */
  public static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }

  @Override
  public String number(String digits) {
    return element("mn", digits.replace('-', '−'));
  }

  @Override
  public String variable(String name) {
    return element("mi", name);
  }

  @Override
  public String function(String name, String index) {
    return "<mspace width=\"0.17em\"></mspace>"
        + (index.isEmpty() ? element("mi", name) : subscript(element("mi", name), number(index)));
  }

  @Override
  public String operator(char symbol) {
    return (symbol == '+' ? "<mo form=\"infix\">" : "<mo>") + symbol + "</mo>";
  }

  @Override
  public String bracket(char open, String inside, char close) {
    return group(operator(open) + group(inside) + operator(close));
  }

  @Override
  public String fraction(String above, String below) {
    return "<mfrac>" + group(above) + group(below) + "</mfrac>";
  }

  @Override
  public String power(String base, String exponent) {
    return "<msup>" + group(base) + group(exponent) + "</msup>";
  }

  @Override
  public String subscript(String base, String index) {
    return "<msub>" + base + index + "</msub>";
  }

  @Override
  public String root(String inside) {
    return "<msqrt>" + inside + "</msqrt>";
  }

  @Override
  public String cubeRoot(String inside) {
    return "<mroot>" + group(inside) + number("3") + "</mroot>";
  }

  @Override
  public String looseBracket(char bracket) {
    return "<mo stretchy=\"false\">" + bracket + "</mo>";
  }

  /**
   * Ends the math element and begins another, since browsers do not break a line inside one. The
   * empty {@code mi} element keeps a following minus sign binary.
   */
  @Override
  public String breakPoint() {
    return "</math><wbr>" + MATH + "<mi></mi>";
  }

  private static String group(String inside) {
    return "<mrow>" + inside + "</mrow>";
  }
}
