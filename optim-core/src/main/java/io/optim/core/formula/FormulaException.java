package io.optim.core.formula;

import io.optim.core.formula.internal.dialect.SyntaxError;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;

/**
 * Text that is no formula. The message has three lines: the cause, the text, and a caret under the
 * place.
 */
public final class FormulaException extends InvalidInputException {
  private static final long serialVersionUID = 1;

  /** The index of the offending character. */
  private final int position;

  /** A fault in the text at the given index, from 0, for a reader that builds on formulas. */
  public FormulaException(String text, int position, String cause) {
    super(SyntaxError.describe(text, position, Message.literal(String.valueOf(cause))));
    this.position = position;
  }

  /** The index in the text, from 0, where it goes wrong; the text's length if it ends too soon. */
  public int position() {
    return position;
  }
}
