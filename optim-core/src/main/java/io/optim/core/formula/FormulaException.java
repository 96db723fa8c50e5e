package io.optim.core.formula;

import io.optim.core.formula.internal.dialect.SyntaxError;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;

/**
 * Thrown when a text is not a valid formula. The message has three lines: what is wrong, an excerpt
 * of the text, and a caret under the offending character.
 */
public final class FormulaException extends InvalidInputException {
  private static final long serialVersionUID = 1;

  /** The index of the offending character. */
  private final int position;

  /**
   * Creates an exception for an error at the given index of the text, counted from 0. It is public
   * for the sake of parsers that build on formulas.
   */
  public FormulaException(String text, int position, String cause) {
    super(SyntaxError.describe(text, position, Message.literal(String.valueOf(cause))));
    this.position = position;
  }

  /**
   * Returns the index of the error in the text, counted from 0. If the text ends too soon, this is
   * its length.
   */
  public int position() {
    return position;
  }
}
