package io.optim.core.formula.internal;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.Partials;

/**
 * The value and the partial derivatives of one node of a tape. In every method, a and b are the
 * values of the node's operands, and v is the node's own value. The rules for arithmetic are here,
 * and those for a function come from its {@code Builtin}.
 */
public final class DerivativeRules {
  private DerivativeRules() {}

  /** Returns the value v of a node that is not a leaf. */
  public static double value(Tape tape, int node, double a, double b) {
    return switch (tape.op(node)) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case POWER -> power(a, b);
      default -> tape.function(node).value().applyAsDouble(a, b);
    };
  }

  /** Returns ∂v/∂a. */
  public static double da(Tape tape, int node, double a, double b, double v) {
    return switch (tape.op(node)) {
      case ADD, SUBTRACT -> 1;
      case MULTIPLY -> b;
      case DIVIDE -> 1 / b;
      case NEGATE -> -1;
      case POWER -> times(b, power(a, b - 1));
      default -> tape.function(node).partials().da().at(a, b, v);
    };
  }

  /** Returns ∂v/∂b. */
  public static double db(Tape tape, int node, double a, double b, double v) {
    return switch (tape.op(node)) {
      case ADD -> 1;
      case SUBTRACT -> -1;
      case MULTIPLY -> a;
      case DIVIDE -> -v / b;
      case POWER -> times(v, Math.log(a));
      case CALL -> tape.function(node).partials().db().at(a, b, v);
      default -> 0;
    };
  }

  /** Returns ∂²v/∂a². */
  public static double daa(Tape tape, int node, double a, double b, double v) {
    return switch (tape.op(node)) {
      case POWER -> times(b * (b - 1), power(a, b - 2));
      case CALL -> tape.function(node).partials().daa().at(a, b, v);
      default -> 0;
    };
  }

  /** Returns ∂²v/∂a∂b. */
  public static double dab(Tape tape, int node, double a, double b, double v) {
    return switch (tape.op(node)) {
      case MULTIPLY -> 1;
      case DIVIDE -> -1 / (b * b);
      case POWER -> times(power(a, b - 1), 1 + b * Math.log(a));
      case CALL -> tape.function(node).partials().dab().at(a, b, v);
      default -> 0;
    };
  }

  /** Returns ∂²v/∂b². */
  public static double dbb(Tape tape, int node, double a, double b, double v) {
    return switch (tape.op(node)) {
      case DIVIDE -> 2 * v / (b * b);
      case POWER -> times(v, power(Math.log(a), 2));
      case CALL -> tape.function(node).partials().dbb().at(a, b, v);
      default -> 0;
    };
  }

  /**
   * Returns enclosures of v and of its partial derivatives when the operands range over intervals.
   */
  public static Partials over(Tape tape, int node, Interval a, Interval b) {
    return switch (tape.op(node)) {
      case ADD -> Partials.linear(a.plus(b), Interval.ONE, Interval.ONE, true);
      case SUBTRACT -> Partials.linear(a.minus(b), Interval.ONE, Interval.ONE.negate(), true);
      case NEGATE -> Partials.linear(a.negate(), Interval.ONE.negate(), Interval.ZERO, true);
      case MULTIPLY ->
          new Partials(a.times(b), b, a, Interval.ZERO, Interval.ONE, Interval.ZERO, true);
      case DIVIDE -> Partials.quotient(a, b);
      case POWER -> Partials.power(a, b);
      default -> tape.function(node).enclosure().apply(a, b);
    };
  }

  /**
   * Returns a·b, except that zero times NaN or infinity is zero. An operand that does not vary must
   * add nothing to a derivative: x^2 has a derivative at −3, although the term for its exponent
   * contains ln(−3).
   */
  public static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private static double power(double a, double b) {
    return b == 2 ? a * a : b == 1 ? a : Math.pow(a, b);
  }
}
