package io.optim.core.formula.internal;

/** The kinds of node on a {@link Tape}. The operands of a node are called a and b. */
public enum Op {
  /** A numeric literal. */
  NUMBER(5),
  /** The constant π. */
  PI(5),
  /** Euler's number. */
  E(5),
  /** A variable. */
  VARIABLE(5),
  /** The sum a + b. */
  ADD(1),
  /** The difference a − b. */
  SUBTRACT(1),
  /** The product a·b. */
  MULTIPLY(2),
  /** The quotient a / b. */
  DIVIDE(2),
  /** The negation −a. */
  NEGATE(3),
  /** The power a^b. */
  POWER(4),
  /** A call of a built-in function. */
  CALL(5);

  private final int precedence;

  Op(int precedence) {
    this.precedence = precedence;
  }

  /** Returns whether a node of this kind has no operands. */
  public boolean isLeaf() {
    return this == VARIABLE || this == NUMBER || this == PI || this == E;
  }

  /**
   * Returns how tightly the operation binds, from 1 for a sum to 5 for what never needs brackets.
   */
  public int precedence() {
    return precedence;
  }
}
