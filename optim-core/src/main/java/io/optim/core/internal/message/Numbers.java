package io.optim.core.internal.message;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Prints numbers for people, the same in every locale. */
public final class Numbers {
  static final int DIGITS = 10;
  private static final int MOST_COORDINATES = 12;

  private Numbers() {}

  /** Ten significant digits, without trailing zeros. */
  public static String format(double value) {
    return format(value, DIGITS);
  }

  /** The given number of significant digits, without trailing zeros. */
  public static String format(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return text(new BigDecimal(value).round(new MathContext(digits)));
  }

  /** A point as {@code (1, 2)}; a long one is cut short. */
  public static String format(double[] vector) {
    return format(vector, DIGITS);
  }

  /** A point with the given number of significant digits; a long one is cut short. */
  public static String format(double[] vector, int digits) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < Math.min(vector.length, MOST_COORDINATES); i++) {
      text.add(format(vector[i], digits));
    }
    if (vector.length > MOST_COORDINATES) {
      text.add("... " + (vector.length - MOST_COORDINATES) + " more");
    }
    return text.toString();
  }

  /** A matrix as {@code [(1, 0), (0, 1)]}. */
  public static String format(double[][] matrix, int digits) {
    return Arrays.stream(matrix)
        .map(row -> format(row, digits))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  /** Three significant digits, for the figures in a reason. */
  public static String brief(double value) {
    return format(value, 3);
  }

  /** Enough digits to read the same double back. */
  public static String exact(double value) {
    return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : Double.toString(value);
  }

  /** A count with its noun: "1 step", "2 steps". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String text(BigDecimal number) {
    BigDecimal digits = number.stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    return exponent >= -4 && exponent < DIGITS
        ? digits.toPlainString()
        : digits.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** What lies between two limits, as an equality or an inequality with one or two sides. */
  public static String between(double lower, String what, double upper) {
    if (lower == upper) {
      return what + " = " + format(lower);
    }
    return Double.isInfinite(upper)
        ? what + " >= " + format(lower)
        : (Double.isInfinite(lower) ? "" : format(lower) + " <= ") + what + " <= " + format(upper);
  }
}
