package io.optim.core.formula.internal;

import io.optim.core.internal.interval.Interval;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates constant expressions in rational arithmetic, with each literal as it was typed. That
 * decides whether an exponent or a limit is an integer, which rounding can feign, and recovers the
 * digits that cancellation would lose.
 */
public final class ExactConstants {
  /** A literal with more digits, or a larger exponent, is not read: the work is quadratic. */
  private static final int MAX_DIGITS = 1000;

  /** A result with more bits than this is given up, since a power can have any number. */
  private static final int MAX_BITS = 8 * MAX_DIGITS;

  /** A longer expression is not evaluated, since a caller may ask for each of its parts. */
  private static final int MAX_NODES = 100;

  /** A plain decimal of up to this many characters is what its double prints as. */
  private static final int SHORT_LITERAL = 15;

  private ExactConstants() {}

  /** Returns whether a literal is the decimal that its double prints as. */
  static boolean isPrintedAs(String literal, double value) {
    if (literal.length() <= SHORT_LITERAL && literal.indexOf('e') < 0 && literal.indexOf('E') < 0) {
      return true;
    }
    BigDecimal typed = decimal(literal);
    return typed != null && typed.compareTo(BigDecimal.valueOf(value)) == 0;
  }

  /**
   * Returns the value of the subexpression with the given root. Returns nothing if it has a
   * variable, π, e, a function or a fractional power, or is undefined or too long.
   */
  public static Optional<BigFraction> value(Tape tape, int root) {
    int first = root;
    while (!tape.op(first).isLeaf()) {
      first = Math.min(tape.left(first), tape.right(first));
      if (root - first >= MAX_NODES) {
        return Optional.empty();
      }
    }
    BigFraction[] values = new BigFraction[root - first + 1];
    for (int node = first; node <= root; node++) {
      if (tape.op(node) == Op.CALL) {
        return Optional.empty();
      }
      BigFraction value =
          tape.op(node).isLeaf()
              ? leaf(tape, node)
              : apply(
                  tape.op(node), values[tape.left(node) - first], values[tape.right(node) - first]);
      if (value == null || bits(value) > MAX_BITS) {
        return Optional.empty();
      }
      values[node - first] = value;
    }
    return Optional.of(values[root - first]);
  }

  /** Encloses a fraction between the neighbours of the nearest double. */
  public static Interval enclosure(BigFraction value) {
    double nearest =
        new BigDecimal(value.getNumerator())
            .divide(new BigDecimal(value.getDenominator()), MathContext.DECIMAL128)
            .doubleValue();
    return Interval.outward(nearest, nearest);
  }

  static boolean isInteger(BigFraction value) {
    return value.getDenominator().equals(BigInteger.ONE);
  }

  private static @Nullable BigFraction leaf(Tape tape, int node) {
    BigDecimal typed = tape.op(node) == Op.NUMBER ? decimal(tape.digits(node)) : null;
    return typed == null
        ? null
        : new BigFraction(typed.unscaledValue()).multiply(new BigFraction(10).pow(-typed.scale()));
  }

  private static @Nullable BigFraction apply(Op op, BigFraction a, BigFraction b) {
    return switch (op) {
      case ADD -> a.add(b);
      case SUBTRACT -> a.subtract(b);
      case MULTIPLY -> a.multiply(b);
      case NEGATE -> a.negate();
      case DIVIDE -> b.getNumerator().signum() == 0 ? null : a.divide(b);
      case POWER ->
          isInteger(b)
                  && a.getNumerator().signum() != 0
                  && Math.abs(b.getNumerator().doubleValue()) * bits(a) <= MAX_BITS
              ? a.pow(b.intValue())
              : null;
      default -> null;
    };
  }

  private static int bits(BigFraction value) {
    return value.getNumerator().bitLength() + value.getDenominator().bitLength();
  }

  private static @Nullable BigDecimal decimal(String literal) {
    try {
      BigDecimal typed = literal.length() > MAX_DIGITS ? null : new BigDecimal(literal);
      return typed == null || Math.abs((long) typed.scale()) > MAX_DIGITS ? null : typed;
    } catch (NumberFormatException exponentTooLarge) {
      return null;
    }
  }
}
