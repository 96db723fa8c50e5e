package io.optim.core.formula.internal;

import java.util.Locale;

/** The operations of a formula. The name of a function is its constant's, in lower case. */
public enum Op {
  /** A literal. */
  NUMBER(0, 5),
  /** π. */
  PI(0, 5),
  /** Euler's number. */
  E(0, 5),
  /** A variable. */
  VARIABLE(0, 5),
  /** a + b. */
  ADD(2, 1),
  /** a − b. */
  SUBTRACT(2, 1),
  /** a b. */
  MULTIPLY(2, 2),
  /** a / b. */
  DIVIDE(2, 2),
  /** −a. */
  NEGATE(1, 3),
  /** a^b. */
  POWER(2, 4),
  /** e^a. */
  EXP,
  /** The natural logarithm. */
  LN,
  /** The decimal logarithm. */
  LOG10,
  /** √a. */
  SQRT,
  /** |a|. */
  ABS,
  /** The sine. */
  SIN,
  /** The cosine. */
  COS,
  /** The tangent. */
  TAN,
  /** The inverse sine. */
  ASIN,
  /** The inverse cosine. */
  ACOS,
  /** The inverse tangent. */
  ATAN,
  /** The hyperbolic sine. */
  SINH,
  /** The hyperbolic cosine. */
  COSH,
  /** The hyperbolic tangent. */
  TANH,
  /** The angle of the point (b, a). */
  ATAN2(2, 5),
  /** The lesser of a and b. */
  MIN(2, 5),
  /** The greater of a and b. */
  MAX(2, 5);

  private final int arity;
  private final int precedence;

  Op() {
    this(1, 5);
  }

  Op(int arity, int precedence) {
    this.arity = arity;
    this.precedence = precedence;
  }

  /** The number of operands. */
  public int arity() {
    return arity;
  }

  /** How tightly it binds: 1 for a sum, 5 for what never needs brackets. */
  public int precedence() {
    return precedence;
  }

  /** Whether it is written as a name with arguments. */
  public boolean isFunction() {
    return arity > 0 && precedence == 5;
  }

  /** The name in a formula, for a function or a named constant. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}
