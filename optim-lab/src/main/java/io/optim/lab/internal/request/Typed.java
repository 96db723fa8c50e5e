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

/** Reads numbers, points, boxes and matrices as people type them, with a decimal point or comma. */
public final class Typed {
  private static final Pattern RANGE_SEPARATOR =
      Pattern.compile(";|,\\s+|(?<=[^:\\s])\\s+(?=[^:\\s])");

  /** A level from here on is in percent; a 2 or a 3 may mean so many sigmas, and is refused. */
  private static final double MIN_PERCENT = 50;

  private Typed() {}

  /** A number, or a constant formula such as 1/3 or pi/2. */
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

  /** Reads a number for an option that is spelled with its hyphens. */
  public static double number(String option, String text) {
    return number(new OptionName(option.substring(2)), text);
  }

  /** A level of confidence: 0.95, 95 or 95%. */
  public static double level(OptionName option, String text) {
    double typed = number(option, text.replaceFirst("%\\s*$", ""));
    double level = text.strip().endsWith("%") || typed >= MIN_PERCENT ? typed / 100 : typed;
    return Checks.require(level > 0 && level < 1, option, RequestMessages.CONFIDENCE_LEVEL, level);
  }

  /** Reads a confidence level for an option that is spelled with its hyphens. */
  public static double level(String option, String text) {
    return level(new OptionName(option.substring(2)), text);
  }

  /** A whole number, also as 1e5 or 100_000. "1,000" could be one or a thousand, and is refused. */
  public static long whole(OptionName option, String text) {
    try {
      return new BigDecimal(
              text.strip().replace('−', '-').replaceAll("(?<=[0-9])[_ ](?=[0-9]{3})", ""))
          .longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new InvalidInputException(RequestMessages.NOT_A_WHOLE_NUMBER.with(option, text), e);
    }
  }

  static int count(OptionName option, String text) {
    long count = whole(option, text);
    return (int)
        Checks.require(
            count == (int) count, option, RequestMessages.BELOW_TWO_BILLION, (double) count);
  }

  /** Commas separate numbers, unless semicolons or spaces do: then they are decimal commas. */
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

  /** Reads a list of numbers for an option that is spelled with its hyphens. */
  public static double[] list(String option, String text) {
    return list(new OptionName(option.substring(2)), text);
  }

  /** A point of a function whose dimension is known, so that "0,5" can be one coordinate. */
  public static double[] point(OptionName option, String text, int dimension) {
    return dimension == 1 && text.strip().matches("[-+−]?[0-9]+,[0-9]+")
        ? new double[] {number(option, text)}
        : list(option, text);
  }

  /** One positive number for every variable, or one for each. */
  static double[] scales(OptionName option, String text, int dimension) {
    double[] sizes = point(option, text, dimension);
    Arrays.stream(sizes).forEach(size -> Checks.positive(option, size));
    if (sizes.length != 1 && sizes.length != dimension) {
      throw new InvalidInputException(
          RequestMessages.WRONG_NUMBER_OF_SCALES.with(option, sizes.length, dimension));
    }
    return sizes.length == 1 ? Vectors.filled(dimension, sizes[0]) : sizes;
  }

  /** Rows apart by semicolons, or in brackets. */
  public static double[][] matrix(OptionName option, String text) {
    String rows = text.replaceAll("[\\])]\\s*[,;]?\\s*[\\[(]", ";").replaceAll("[\\[\\]()]", "");
    return Pattern.compile(";")
        .splitAsStream(rows)
        .map(row -> list(option, row))
        .toArray(double[][]::new);
  }

  /** LO:HI for every variable, or one for each. An empty side is infinite. */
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

  /** A:B, or [A, B]. */
  public static Bounds interval(OptionName option, String text) {
    return box(
        option,
        text.contains(":")
            ? text
            : text.replaceAll("[\\[\\]]", "").replaceFirst(text.contains(";") ? ";" : ",", ":"),
        1);
  }

  /** How many ranges a box has, and at least one. */
  static int ranges(String text) {
    return (int) Math.max(1, colons(text));
  }

  /** A time in seconds. */
  public static Duration seconds(OptionName option, String text) {
    return Duration.ofNanos((long) (1e9 * Checks.nonNegative(option, number(option, text))));
  }

  private static long colons(String text) {
    return text.chars().filter(c -> c == ':').count();
  }
}
