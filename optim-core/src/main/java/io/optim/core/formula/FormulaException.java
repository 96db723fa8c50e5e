package io.optim.core.formula;

/**
 * Text that is no formula. The message has three lines: the cause, the text, and a caret under the
 * place.
 */
public final class FormulaException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int CONTEXT = 40;

  /** The index of the offending character. */
  private final int position;

  /** A fault in the text at the given index, from 0, for a reader that builds on formulas. */
  public FormulaException(String text, int position, String cause) {
    super(
        "at character "
            + (position + 1)
            + " of the formula: "
            + cause
            + "\n"
            + excerpt(text, position));
    this.position = position;
  }

  /** The index in the text, from 0, where it goes wrong; the text's length if it ends too soon. */
  public int position() {
    return position;
  }

  private static String excerpt(String text, int position) {
    int from = Math.max(0, position - CONTEXT);
    int to = Math.min(text.length(), position + CONTEXT);
    String lead = from > 0 ? "  ..." : "  ";
    return lead
        + text.substring(from, to).replaceAll("[\\p{Cc}\\v]", " ")
        + (to < text.length() ? "..." : "")
        + "\n"
        + " ".repeat(lead.length() + position - from)
        + "^";
  }
}
