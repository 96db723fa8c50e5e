package io.optim.core.formula.internal;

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

  String quoted() {
    return kind == Kind.END ? "the end of the formula" : "'" + Names.shortened(text) + "'";
  }
}
