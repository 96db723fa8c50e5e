package io.optim.core.formula;

import io.optim.core.formula.internal.Op;

/**
 * The value v of each operation on a and b, and its partial derivatives. At a kink, abs has slope
 * 0, and min and max follow their first argument.
 */
final class Calculus {
  private static final double LN_10 = Math.log(10);

  private Calculus() {}

  static double value(Op op, double a, double b) {
    return switch (op) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case POWER -> power(a, b);
      case EXP -> Math.exp(a);
      case LN -> Math.log(a);
      case LOG10 -> Math.log10(a);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case ATAN2 -> Math.atan2(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      default -> throw new AssertionError(op);
    };
  }

  /** ∂v/∂a. */
  static double da(Op op, double a, double b, double v) {
    return switch (op) {
      case ADD, SUBTRACT -> 1;
      case MULTIPLY -> b;
      case DIVIDE -> 1 / b;
      case NEGATE -> -1;
      case POWER -> times(b, power(a, b - 1));
      case EXP -> v;
      case LN -> 1 / a;
      case LOG10 -> 1 / (a * LN_10);
      case SQRT -> 0.5 / v;
      case ABS -> Math.signum(a);
      case SIN -> Math.cos(a);
      case COS -> -Math.sin(a);
      case TAN -> 1 + v * v;
      case ASIN -> 1 / Math.sqrt((1 - a) * (1 + a));
      case ACOS -> -1 / Math.sqrt((1 - a) * (1 + a));
      case ATAN -> 1 / (1 + a * a);
      case SINH -> Math.cosh(a);
      case COSH -> Math.sinh(a);
      case TANH -> 1 / power(Math.cosh(a), 2);
      case ATAN2 -> b / (a * a + b * b);
      case MIN, MAX -> v == a ? 1 : 0;
      default -> throw new AssertionError(op);
    };
  }

  /** ∂v/∂b. */
  static double db(Op op, double a, double b, double v) {
    return switch (op) {
      case ADD -> 1;
      case SUBTRACT -> -1;
      case MULTIPLY -> a;
      case DIVIDE -> -v / b;
      case POWER -> times(v, Math.log(a));
      case ATAN2 -> -a / (a * a + b * b);
      case MIN, MAX -> v == a ? 0 : 1;
      default -> 0;
    };
  }

  /** ∂²v/∂a². */
  static double daa(Op op, double a, double b, double v) {
    return switch (op) {
      case POWER -> times(b * (b - 1), power(a, b - 2));
      case EXP, SINH, COSH -> v;
      case LN, LOG10 -> -da(op, a, b, v) / a;
      case SQRT -> -0.25 / (a * v);
      case SIN, COS -> -v;
      case TAN -> 2 * v * (1 + v * v);
      case ASIN, ACOS -> a * power(da(op, a, b, v), 3);
      case ATAN -> -2 * a / power(1 + a * a, 2);
      case TANH -> -2 * v * da(op, a, b, v);
      case ATAN2 -> -2 * a * b / power(a * a + b * b, 2);
      default -> 0;
    };
  }

  /** ∂²v/∂a∂b. */
  static double dab(Op op, double a, double b) {
    return switch (op) {
      case MULTIPLY -> 1;
      case DIVIDE -> -1 / (b * b);
      case POWER -> times(power(a, b - 1), 1 + b * Math.log(a));
      case ATAN2 -> (a * a - b * b) / power(a * a + b * b, 2);
      default -> 0;
    };
  }

  /** ∂²v/∂b². */
  static double dbb(Op op, double a, double b, double v) {
    return switch (op) {
      case DIVIDE -> 2 * v / (b * b);
      case POWER -> times(v, power(Math.log(a), 2));
      case ATAN2 -> -daa(op, a, b, v);
      default -> 0;
    };
  }

  /**
   * A product in which zero beats NaN and infinity. What does not vary adds nothing to a
   * derivative: x^2 has one at −3, although ln(−3) is no number.
   */
  static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private static double power(double a, double b) {
    return b == 2 ? a * a : b == 1 ? a : Math.pow(a, b);
  }
}
