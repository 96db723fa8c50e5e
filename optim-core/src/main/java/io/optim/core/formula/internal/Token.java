package io.optim.core.formula.internal;

import io.optim.core.formula.internal.dialect.SyntaxMessages;
import io.optim.core.internal.message.Message;

/**
 * A piece of a formula's text. {@code text} is a number's digits, a name, or the symbol as typed.
 */
record Token(Kind kind, String text, int position) {
  enum Kind {
    NUMBER,
    CONSTANT,
    VARIABLE,
    /** A name whose index follows. */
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

  Message quoted() {
    return kind == Kind.END
        ? SyntaxMessages.END_OF_FORMULA.message()
        : Message.literal("'" + Identifiers.shortened(text) + "'");
  }
}
