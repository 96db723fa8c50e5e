package io.optim.lab.internal.table;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of dates as days since its first row, or a column of times, with or without dates,
 * as seconds since its first row. A date and a time in adjacent columns are read together.
 */
final class TimeReader implements ColumnReader {
  private final TableLayout layout;
  private final int column;
  private final int partner;
  private final Set<DateOrder> orders;
  private @Nullable TableLine first;
  private @Nullable TableLine ambiguous;
  private @Nullable DateTimeCell origin;
  private boolean dated;
  private boolean timed;
  private boolean minutesOnly = true;
  private double lastClock;
  private long midnights;

  TimeReader(TableLayout layout, int column) {
    this.layout = layout;
    this.column = column;
    partner = layout.partner(column);
    orders =
        layout.settings.dates().map(EnumSet::of).orElseGet(() -> EnumSet.allOf(DateOrder.class));
    dated =
        partner >= 0
            || layout.firstRows.stream()
                .anyMatch(
                    line ->
                        line.cell(column) instanceof DateTimeCell dateTime && dateTime.hasDate());
  }

  @Override
  public Cell cell(TableLine line) {
    Cell cell = line.cell(partner < 0 ? column : Math.min(column, partner));
    if (cell instanceof NumberCell
        || (cell instanceof DateTimeCell dateTime && dateTime.hasDate() != dated)) {
      return Cell.Other.TEXT;
    }
    if (partner < 0 || !(cell instanceof DateTimeCell date)) {
      return cell;
    }
    return line.cell(Math.max(column, partner)) instanceof DateTimeCell time
        ? new DateTimeCell(date.days(), time.seconds(), false)
        : Cell.Other.MISSING;
  }

  @Override
  public void scan(TableLine line, Cell cell) {
    DateTimeCell dateTime = (DateTimeCell) cell;
    first = first == null ? line : first;
    origin = origin == null ? dateTime : origin;
    timed |= dateTime.hasTime();
    minutesOnly &= dateTime.minutesOnly();
    if (dated) {
      orders.retainAll(dateTime.days().keySet());
      if (orders.isEmpty()) {
        String date = TableLine.quoted(text(line));
        throw new InvalidInputException(
            layout
                .settings
                .dates()
                .map(
                    order ->
                        TableMessages.DATE_NOT_IN_GIVEN_ORDER.with(
                            date, line.number(), spelling(order)))
                .orElseGet(
                    () -> TableMessages.DATE_NOT_IN_EARLIER_ORDER.with(date, line.number())));
      }
      // Only differences of dates matter, so the order is ambiguous only once they depend on it.
      long originOrders = Objects.requireNonNull(origin).days().size();
      Map<DateOrder, Long> from = origin.days();
      if (ambiguous == null
          && originOrders > 1
          && orders.stream()
                  .map(order -> day(dateTime.days(), order) - day(from, order))
                  .distinct()
                  .count()
              > 1) {
        ambiguous = line;
      }
    }
  }

  private static String spelling(DateOrder order) {
    return order.name().toLowerCase(Locale.ROOT);
  }

  private String text(TableLine line) {
    return line.text(partner < 0 ? column : Math.min(column, partner));
  }

  private static long day(Map<DateOrder, Long> days, DateOrder order) {
    return days.getOrDefault(order, 0L);
  }

  @Override
  public void resolveFormat(List<Localizable> notes, List<Localizable> warnings) {
    if (ambiguous != null && orders.size() > 1) {
      List<Message> choices =
          orders.stream()
              .map(order -> Message.concat(TableSettings.DATES, " ", spelling(order)))
              .toList();
      throw new InvalidInputException(
          TableMessages.AMBIGUOUS_DATE.with(
              TableLine.quoted(text(ambiguous)),
              ambiguous.number(),
              Message.join(TableMessages.OR, choices)));
    }
    if (minutesOnly && first != null) {
      warnings.add(TableMessages.HOURS_AND_MINUTES_ASSUMED.with(TableLine.quoted(text(first))));
    }
    lastClock = origin == null ? 0 : origin.seconds();
  }

  @Override
  public double read(Cell cell) {
    DateTimeCell dateTime = (DateTimeCell) cell;
    DateTimeCell start = Objects.requireNonNull(origin);
    DateOrder order = orders.iterator().next();
    if (!dated) {
      // A clock that goes back by over half a day has passed midnight. A stopwatch instead runs on
      // past 24 hours.
      double jump = dateTime.seconds() - lastClock;
      midnights +=
          jump < -DateTimeCell.SECONDS_PER_DAY / 2.0 && lastClock < DateTimeCell.SECONDS_PER_DAY
              ? 1
              : 0;
      lastClock = dateTime.seconds();
    }
    long days = midnights + day(dateTime.days(), order) - day(start.days(), order);
    return timed
        ? (double) days * DateTimeCell.SECONDS_PER_DAY + (clock(dateTime) - clock(start))
        : (double) days;
  }

  private static double clock(DateTimeCell dateTime) {
    return dateTime.hasTime() ? dateTime.seconds() : 0;
  }

  @Override
  public Optional<Message> unit() {
    if (first == null) {
      return Optional.empty();
    }
    String start =
        partner < 0 ? text(first) : text(first) + " " + first.text(Math.max(column, partner));
    Message unit =
        (timed ? TableMessages.SECONDS_SINCE : TableMessages.DAYS_SINCE)
            .with(TableLine.printable(start));
    return Optional.of(midnights > 0 ? TableMessages.ACROSS_MIDNIGHTS.with(unit, midnights) : unit);
  }
}
