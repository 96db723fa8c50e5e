package io.optim.lab.internal.request;

import io.optim.core.Bounds;
import io.optim.core.formula.Formula;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.lab.internal.OptionName;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Parses numbers, points, boxes and matrices as people type them, with a decimal point or a decimal
 * comma. Each method takes the option that a refusal should name.
 */
public final class ArgumentParser {

  /**
   * Separates ranges that may hold decimal commas: a semicolon, a comma and a blank, or a blank
   * that is not beside a colon.
   */
  private static final Pattern RANGE_SEPARATOR =
      Pattern.compile(";|,\\s+|(?<=[^:\\s])\\s+(?=[^:\\s])");

  /**
   * A confidence level of at least this is taken as a percentage. A level such as 2 or 3 may mean
   * that many standard deviations, and is refused.
   */
  private static final double MIN_PERCENT = 50;

  private ArgumentParser() {}

  /** Parses a number, an infinity, or a constant formula such as 1/3 or pi/2. */
  public static double number(OptionName option, String text) {
    String plain = text.strip().replace('−', '-').toLowerCase(Locale.ROOT);
    if (plain.matches("[+-]?(inf|infinity|∞)")) {
      return plain.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    try {
      // A trailing e is a cut-off exponent far more often than Euler's number.
      return Formula.parse(plain.matches(".*[0-9]e") ? "" : text).value(new double[0]);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(RequestMessages.NOT_A_NUMBER.with(option, text), e);
    }
  }

  /** Parses a confidence level, written as 0.95, 95 or 95%, and returns it as a fraction. */
  public static double level(OptionName option, String text) {
    double typed = number(option, text.replaceFirst("%\\s*$", ""));
    double level = text.strip().endsWith("%") || typed >= MIN_PERCENT ? typed / 100 : typed;
    return Checks.require(level > 0 && level < 1, option, RequestMessages.CONFIDENCE_LEVEL, level);
  }

  /**
   * Parses a whole number, which may be written as 1e5 or 100_000. It refuses "1,000", which could
   * mean one or a thousand.
   */
  public static long whole(OptionName option, String text) {
    try {
      return new BigDecimal(
              text.strip().replace('−', '-').replaceAll("(?<=[0-9])[_ ](?=[0-9]{3})", ""))
          .longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new InvalidInputException(RequestMessages.NOT_A_WHOLE_NUMBER.with(option, text), e);
    }
  }

  /** Parses a whole number that must fit an {@code int}. */
  static int count(OptionName option, String text) {
    long count = whole(option, text);
    return (int)
        Checks.require(
            count == (int) count, option, RequestMessages.BELOW_TWO_BILLION, (double) count);
  }

  /**
   * Parses a list of numbers, which may be in brackets. Commas separate the numbers, unless
   * semicolons or blanks do, in which case a comma between digits is a decimal comma. A list with a
   * decimal point and no semicolon has no decimal commas.
   */
  public static double[] list(OptionName option, String text) {
    String inside =
        text.replace('\u00a0', ' ')
            .strip()
            .replaceAll("^[(\\[{](.*)[)\\]}]$", "$1")
            .strip()
            .replaceAll("\\s+,", ",");
    String separator =
        inside.contains(";")
            ? ";"
            : inside.contains(".")
                ? ",\\s*|\\s+"
                : inside.matches(".*,\\s.*") ? ",\\s+" : inside.contains(" ") ? "\\s+" : ",";
    return Arrays.stream(inside.replaceAll(";$", "").split(separator, -1))
        .mapToDouble(item -> number(option, item))
        .toArray();
  }

  /** Parses a point. If the function has one variable, "0,5" is one coordinate and not two. */
  public static double[] point(OptionName option, String text, int dimension) {
    return dimension == 1 && text.strip().matches("[-+−]?[0-9]+,[0-9]+")
        ? new double[] {number(option, text)}
        : list(option, text);
  }

  /** Parses the variables' typical sizes: one positive number for all of them, or one for each. */
  static double[] scales(OptionName option, String text, int dimension) {
    double[] sizes = point(option, text, dimension);
    Arrays.stream(sizes).forEach(size -> Checks.positive(option, size));
    if (sizes.length != 1 && sizes.length != dimension) {
      throw new InvalidInputException(
          RequestMessages.WRONG_NUMBER_OF_SCALES.with(option, sizes.length, dimension));
    }
    return sizes.length == 1 ? Vectors.filled(dimension, sizes[0]) : sizes;
  }

  /** Parses a matrix whose rows are separated by semicolons or enclosed in brackets. */
  public static double[][] matrix(OptionName option, String text) {
    String rows = text.replaceAll("[\\])]\\s*[,;]?\\s*[\\[(]", ";").replaceAll("[\\[\\]()]", "");
    return Pattern.compile(";")
        .splitAsStream(rows)
        .map(row -> list(option, row))
        .toArray(double[][]::new);
  }

  /**
   * Parses a box: one range LO:HI for all variables, or one for each. An empty side is infinite.
   */
  public static Bounds box(OptionName option, String text, int dimension) {
    String plain = text.strip().replaceAll("\\s+,", ",");
    List<String> ranges =
        colons(plain) <= 1
            ? List.of(plain)
            : Arrays.asList(
                (RANGE_SEPARATOR.matcher(plain).find() ? RANGE_SEPARATOR : Pattern.compile(","))
                    .split(plain.replaceAll("\\s*;\\s*", ";")));
    if (ranges.stream().anyMatch(range -> colons(range) != 1)) {
      throw new InvalidInputException(RequestMessages.NOT_A_BOX.with(option, text));
    }
    if (ranges.size() != 1 && ranges.size() != dimension) {
      throw new InvalidInputException(
          RequestMessages.WRONG_NUMBER_OF_RANGES.with(option, ranges.size(), dimension));
    }
    double[] lower = new double[dimension];
    double[] upper = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      if (i > 0 && ranges.size() == 1) {
        lower[i] = lower[0];
        upper[i] = upper[0];
      } else {
        String[] sides = ranges.get(i).split(":", -1);
        lower[i] = sides[0].isBlank() ? Double.NEGATIVE_INFINITY : number(option, sides[0]);
        upper[i] = sides[1].isBlank() ? Double.POSITIVE_INFINITY : number(option, sides[1]);
      }
    }
    return Bounds.of(lower, upper);
  }

  /** Parses an interval, written as A:B or [A, B]. */
  public static Bounds interval(OptionName option, String text) {
    return box(
        option,
        text.contains(":")
            ? text
            : text.replaceAll("[\\[\\]]", "").replaceFirst(text.contains(";") ? ";" : ",", ":"),
        1);
  }

  /** Returns the number of ranges in the text of a box, and at least one. */
  static int ranges(String text) {
    return (int) Math.max(1, colons(text));
  }

  /** Parses a time in seconds, which must be finite and not negative. */
  public static Duration seconds(OptionName option, String text) {
    return Duration.ofNanos((long) (1e9 * Checks.nonNegative(option, number(option, text))));
  }

  private static long colons(String text) {
    return text.chars().filter(c -> c == ':').count();
  }
}
