package io.optim.core.formula.internal.dialect;

/** What is wrong with a formula's text, and where. */
public final class SyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int position;

  /** The problem, at an index of the text. */
  public SyntaxError(String problem, int position) {
    super(problem, null, false, false);
    this.position = position;
  }

  /** The index of the offending character. */
  public int position() {
    return position;
  }
}
