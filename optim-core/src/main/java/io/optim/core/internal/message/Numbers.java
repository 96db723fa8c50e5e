package io.optim.core.internal.message;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Prints numbers for people, in one way for every locale. */
public final class Numbers {
  /** Ten digits show the accuracy of an answer and hide its rounding. */
  static final int DIGITS = 10;

  /** More coordinates than this would not fit a line. */
  private static final int MAX_COORDINATES = 12;

  private Numbers() {}

  /** Returns ten significant digits, without trailing zeros. */
  public static String format(double value) {
    return format(value, DIGITS);
  }

  /** Returns the given number of significant digits, without trailing zeros. */
  public static String format(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return text(new BigDecimal(value).round(new MathContext(digits)));
  }

  /** Returns a point as {@code (1, 2)}. A long one is cut short. */
  public static String format(double[] vector) {
    return format(vector, DIGITS);
  }

  /** Returns a point with the given number of significant digits. A long one is cut short. */
  public static String format(double[] vector, int digits) {
    return format(vector, digits, MessageRenderer.ENGLISH);
  }

  static String format(double[] vector, int digits, MessageRenderer language) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < Math.min(vector.length, MAX_COORDINATES); i++) {
      text.add(format(vector[i], digits));
    }
    if (vector.length > MAX_COORDINATES) {
      text.add(
          language.render(NumberMessages.MORE_COORDINATES.with(vector.length - MAX_COORDINATES)));
    }
    return text.toString();
  }

  /** Returns a matrix as {@code [(1, 0), (0, 1)]}. */
  public static String format(double[][] matrix, int digits) {
    return Arrays.stream(matrix)
        .map(row -> format(row, digits))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  /** Returns three significant digits. */
  public static String brief(double value) {
    return format(value, 3);
  }

  /** Returns enough digits to read the same double back. */
  public static String exact(double value) {
    return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : Double.toString(value);
  }

  /** Returns a count with its English noun, such as "1 step" or "2 steps". */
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

  /**
   * Returns an equality, or an inequality with one or two sides, that puts a term between limits.
   */
  public static String between(double lower, String what, double upper) {
    if (lower == upper) {
      return what + " = " + format(lower);
    }
    return Double.isInfinite(upper)
        ? what + " >= " + format(lower)
        : (Double.isInfinite(lower) ? "" : format(lower) + " <= ") + what + " <= " + format(upper);
  }
}
