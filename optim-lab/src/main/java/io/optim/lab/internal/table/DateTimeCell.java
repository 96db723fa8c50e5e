package io.optim.lab.internal.table;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell that holds a date, a time of day, or both.
 *
 * @param days the days since 1970 under each order in which the date is valid; empty if there is no
 *     date
 * @param seconds the seconds since midnight, minus any offset from UTC; NaN if there is no time
 * @param minutesOnly whether the time is like 12:34, which could also mean minutes and seconds
 */
record DateTimeCell(Map<DateOrder, Long> days, double seconds, boolean minutesOnly)
    implements Cell {
  static final int SECONDS_PER_DAY = 86_400;

  /** A two-digit year from this one on is in the twentieth century, as in POSIX. */
  private static final int CENTURY_PIVOT = 69;

  /**
   * Matches a time at the end of a text. The groups are the hours, the minutes, the seconds, a
   * fraction that directly follows the second field, the a or p of a.m. and p.m., and the sign,
   * hours and minutes of an offset from UTC.
   */
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(?:^|(?<=[0-9])(?:T|,? +|_))([0-9]{1,4}) ?: ?([0-5][0-9])(?: ?:"
              + " ?([0-6][0-9](?:[.,][0-9]+)?)|([.,][0-9]+))? ?(?:([ap])\\.?m\\.?)?"
              + " ?(?:Z|UTC|GMT)?(?:([+-])([0-9]{2}):?([0-9]{2})?)?$");

  private static final Pattern NUMERIC_DATE =
      Pattern.compile("([0-9]{1,4}) ?([-./]) ?([0-9]{1,2})(?: ?\\2 ?([0-9]{1,4}))?");
  private static final Pattern NAMED_MONTH_DATE =
      Pattern.compile(
          "(?:([0-9]{1,2})[-. ] ?)?([A-Za-z]{3,9})\\.?[- ](?:([0-9]{1,2}),? )?([0-9]{4}|[0-9]{2})");

  /** Parses a date, a time or both, and returns nothing for any other text. */
  static Optional<DateTimeCell> of(String written) {
    String text = written.replaceAll("\\p{Z}", " ");
    Matcher clock = CLOCK.matcher(text);
    boolean timed = clock.find();
    String date = timed ? text.substring(0, clock.start()) : text;
    Map<DateOrder, Long> days = date.isEmpty() ? Map.of() : days(date);
    if (days.isEmpty() && !date.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new DateTimeCell(
            days,
            timed ? seconds(clock) : Double.NaN,
            timed
                && date.isEmpty()
                && clock.group(3) == null
                && clock.group(4) == null
                && clock.group(5) == null));
  }

  private static double seconds(Matcher clock) {
    IntToDoubleFunction field =
        k -> clock.group(k) == null ? 0 : Double.parseDouble(clock.group(k).replace(',', '.'));
    if (clock.group(4) != null) {
      // A time such as 12:34.5 is the minutes and seconds of a stopwatch.
      return 60 * field.applyAsDouble(1) + field.applyAsDouble(2) + field.applyAsDouble(4);
    }
    double hours =
        clock.group(5) == null
            ? field.applyAsDouble(1)
            : field.applyAsDouble(1) % 12 + (clock.group(5).equalsIgnoreCase("p") ? 12 : 0);
    double offset =
        ("-".equals(clock.group(6)) ? -60 : 60)
            * (60 * field.applyAsDouble(7) + field.applyAsDouble(8));
    return 3600 * hours + 60 * field.applyAsDouble(2) + field.applyAsDouble(3) - offset;
  }

  private static Map<DateOrder, Long> days(String date) {
    Map<DateOrder, Long> days = new EnumMap<>(DateOrder.class);
    Matcher figures = NUMERIC_DATE.matcher(date);
    Matcher words = NAMED_MONTH_DATE.matcher(date);
    for (DateOrder order : DateOrder.values()) {
      (figures.matches()
              ? numericDate(figures, order)
              : words.matches() ? namedMonthDate(words) : Optional.<Long>empty())
          .ifPresent(day -> days.put(order, day));
    }
    return days;
  }

  /**
   * Returns the day of a date in digits, if it is valid in the given order. A leading four-digit
   * year overrides the order, and any other date written with points has the day first.
   */
  private static Optional<Long> numericDate(Matcher date, DateOrder order) {
    String first = date.group(1);
    String second = date.group(3);
    String third = date.group(4);
    if (first.length() == 4) {
      return day(first, second, Objects.requireNonNullElse(third, "1"));
    }
    if (third == null || (date.group(2).equals(".") && order != DateOrder.DMY)) {
      return Optional.empty();
    }
    return switch (order) {
      case DMY -> day(third, second, first);
      case MDY -> day(third, first, second);
      case YMD -> day(first, second, third);
    };
  }

  private static Optional<Long> namedMonthDate(Matcher date) {
    String day = date.group(1) != null ? date.group(1) : date.group(3);
    // In Jan-24, the number may be a day or a year.
    if (day == null && date.group(4).length() < 4) {
      return Optional.empty();
    }
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(date.group(2).toUpperCase(Locale.ROOT)))
        .findFirst()
        .flatMap(
            month ->
                day(
                    date.group(4),
                    String.valueOf(month.getValue()),
                    Objects.requireNonNullElse(day, "1")));
  }

  private static Optional<Long> day(String year, String month, String day) {
    int y = Integer.parseInt(year);
    int m = Integer.parseInt(month);
    int d = Integer.parseInt(day);
    int fullYear = year.length() == 4 ? y : y + (y < CENTURY_PIVOT ? 2000 : 1900);
    boolean valid =
        year.length() % 2 == 0 && m >= 1 && m <= 12 && YearMonth.of(fullYear, m).isValidDay(d);
    return valid ? Optional.of(LocalDate.of(fullYear, m, d).toEpochDay()) : Optional.empty();
  }

  boolean hasDate() {
    return !days.isEmpty();
  }

  boolean hasTime() {
    return !Double.isNaN(seconds);
  }
}
