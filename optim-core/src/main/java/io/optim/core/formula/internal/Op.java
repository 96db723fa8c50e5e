package io.optim.core.formula.internal;

/** The operations of a formula. */
public enum Op {
  /** A literal. */
  NUMBER(5),
  /** π. */
  PI(5),
  /** Euler's number. */
  E(5),
  /** A variable. */
  VARIABLE(5),
  /** a + b. */
  ADD(1),
  /** a − b. */
  SUBTRACT(1),
  /** a b. */
  MULTIPLY(2),
  /** a / b. */
  DIVIDE(2),
  /** −a. */
  NEGATE(3),
  /** a^b. */
  POWER(4),
  /** One of the functions. */
  CALL(5);

  private final int precedence;

  Op(int precedence) {
    this.precedence = precedence;
  }

  /** Whether it has no operands. */
  public boolean isLeaf() {
    return this == VARIABLE || this == NUMBER || this == PI || this == E;
  }

  /** How tightly it binds: 1 for a sum, 5 for what never needs brackets. */
  public int precedence() {
    return precedence;
  }
}
