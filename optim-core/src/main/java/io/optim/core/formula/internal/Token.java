package io.optim.core.formula.internal;

import io.optim.core.formula.internal.dialect.SyntaxMessages;
import io.optim.core.internal.message.Message;

/**
 * A token of a formula.
 *
 * @param kind the token's role in the grammar
 * @param text the digits of a number, a name, or a symbol as it was typed
 * @param position the index of its first character in the plain text
 */
record Token(Kind kind, String text, int position) {
  enum Kind {
    NUMBER,
    CONSTANT,
    VARIABLE,
    /** The name of a variable whose index follows and has to be computed. */
    STEM,
    FUNCTION,
    /** A logarithm whose base follows. */
    LOGARITHM,
    /** A sum or a product over an index. */
    SERIES,
    /** The = and the .. in the range of a series. */
    RANGE,
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    POWER,
    OPEN,
    CLOSE,
    BAR,
    COMMA,
    END
  }

  /** Returns the token as an error message names it. */
  Message quoted() {
    return kind == Kind.END
        ? SyntaxMessages.END_OF_FORMULA.message()
        : Message.literal("'" + Identifiers.shortened(text) + "'");
  }
}
