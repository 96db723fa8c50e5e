package io.optim.lab.internal.table;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column of numbers. The decimal mark of a number such as 1,234 is taken from the user's
 * setting, or else from the column's other cells, the other columns, or the separator, in that
 * order.
 */
final class NumberReader implements ColumnReader {

  /** Matches an optional SI prefix, in Latin or Cyrillic letters. */
  private static final String PREFIX = "(?:[pnuμµmckMGнмскМ]|мк)?";

  private final TableLayout layout;
  private final int column;

  /** The first row that has each kind of marks. */
  private final Map<NumberCell.Marks, TableLine> examples = new EnumMap<>(NumberCell.Marks.class);

  /** The first row that has each unit within the cell. */
  private final Map<String, TableLine> units = new LinkedHashMap<>();

  /** The first row that has each word in the next column, where a unit may stand. */
  private final Map<String, TableLine> unitsBeside = new LinkedHashMap<>();

  private boolean endsInZero;
  private boolean decimalComma;

  NumberReader(TableLayout layout, int column) {
    this.layout = layout;
    this.column = column;
  }

  @Override
  public Cell cell(TableLine line) {
    Cell cell = line.cell(column);
    return cell instanceof DateTimeCell ? Cell.Other.TEXT : cell;
  }

  @Override
  public void scan(TableLine line, Cell cell) {
    NumberCell number = (NumberCell) cell;
    if (!number.digits().equals("0")) {
      examples.putIfAbsent(number.marks(), line);
      units.putIfAbsent(number.unit(), line);
    }
    endsInZero |=
        number.marks() == NumberCell.Marks.AMBIGUOUS_POINT && number.digits().endsWith("0");
    String beside = line.text(column + 1);
    if (!beside.isEmpty()
        && Character.isLetter(beside.charAt(0))
        && unitsBeside.size() < Grid.MAX_HEAD_ROWS) {
      unitsBeside.putIfAbsent(beside, line);
    }
  }

  @Override
  public void resolveFormat(List<Localizable> notes, List<Localizable> warnings) {
    checkUnits();
    TableLine point = examples.get(NumberCell.Marks.POINT);
    TableLine comma = examples.get(NumberCell.Marks.COMMA);
    TableLine ambiguous =
        examples.getOrDefault(
            NumberCell.Marks.AMBIGUOUS_COMMA, examples.get(NumberCell.Marks.AMBIGUOUS_POINT));
    if (point != null && comma != null) {
      warnings.add(
          TableMessages.MIXED_DECIMAL_MARKS.with(
              layout.describe(column), describeCell(point), describeCell(comma)));
    }
    decimalComma =
        ambiguous == null
            ? comma != null
            : layout
                .settings
                .decimalComma()
                .orElseGet(() -> inferDecimalComma(ambiguous, point, comma, warnings));
    if (decimalComma && (comma != null || examples.containsKey(NumberCell.Marks.AMBIGUOUS_COMMA))) {
      notes.add(TableMessages.WITH_DECIMAL_COMMAS);
    }
    if (layout.name(column).matches("(?iu)date|datum|дата")) {
      warnings.add(TableMessages.SERIAL_DATES.with(layout.describe(column)));
    }
  }

  /**
   * Returns whether the column has decimal commas, given a row with a number such as 1,234 or
   * 1.234. Refuses the column if nothing shows which mark is meant.
   */
  private boolean inferDecimalComma(
      TableLine ambiguous,
      @Nullable TableLine point,
      @Nullable TableLine comma,
      List<Localizable> warnings) {
    boolean ambiguousComma = examples.containsKey(NumberCell.Marks.AMBIGUOUS_COMMA);
    Set<NumberCell.Marks> shown =
        point != null || comma != null ? examples.keySet() : shownByOtherColumns();
    boolean byComma = shown.contains(NumberCell.Marks.COMMA);
    boolean mixed = ambiguousComma && examples.containsKey(NumberCell.Marks.AMBIGUOUS_POINT);
    if (byComma != shown.contains(NumberCell.Marks.POINT)) {
      TableLine thousands =
          examples.get(
              byComma ? NumberCell.Marks.AMBIGUOUS_POINT : NumberCell.Marks.AMBIGUOUS_COMMA);
      if (thousands != null) {
        warnings.add(
            (byComma
                    ? TableMessages.READ_WITH_DECIMAL_COMMA
                    : TableMessages.READ_WITH_DECIMAL_POINT)
                .with(
                    describeCell(thousands),
                    ((NumberCell) thousands.cell(column)).value(byComma),
                    TableSettings.DECIMAL));
      }
      return byComma;
    }
    // Semicolons separate cells so that commas can be decimal marks. In such a file 1.250 beside
    // 950 may mean 1250, since a program that drops the zeros of 950.000 would have written 1.25.
    boolean evident =
        ambiguousComma
            ? layout.grid.separator() == ';'
            : !(endsInZero
                && examples.containsKey(NumberCell.Marks.NONE)
                && layout.grid.separator() == ';');
    if (!evident || mixed || (point != null && comma != null)) {
      throw new InvalidInputException(
          TableMessages.AMBIGUOUS_MARK.with(describeCell(ambiguous), TableSettings.DECIMAL));
    }
    return ambiguousComma;
  }

  private Set<NumberCell.Marks> shownByOtherColumns() {
    // The first rows are enough for a text file, and a workbook's stored numbers show no mark.
    return layout.firstRows.stream()
        .flatMap(line -> line.cells().stream())
        .map(Cell::of)
        .filter(NumberCell.class::isInstance)
        .map(cell -> ((NumberCell) cell).marks())
        .collect(Collectors.toSet());
  }

  /**
   * Refuses a column whose unit changes. A meter that switches its range writes 950 mV and then
   * 1.02 V, with the unit in the same cell or in the next.
   */
  private void checkUnits() {
    List<TableLine> differing = List.copyOf(units.values());
    for (Map.Entry<String, TableLine> base : unitsBeside.entrySet()) {
      if (differing.size() < 2 && base.getKey().matches(NumberCell.UNIT)) {
        differing =
            unitsBeside.entrySet().stream()
                .filter(other -> other.getKey().matches(PREFIX + Pattern.quote(base.getKey())))
                .map(Map.Entry::getValue)
                .toList();
      }
    }
    if (differing.size() > 1) {
      throw new InvalidInputException(
          TableMessages.UNIT_CHANGES.with(
              layout.describe(column),
              differing.get(0).number(),
              differing.get(1).number(),
              TableSettings.LINES));
    }
  }

  private Message describeCell(TableLine line) {
    return TableMessages.CELL_ON_LINE.with(TableLine.quoted(line.text(column)), line.number());
  }

  @Override
  public double read(Cell cell) {
    return ((NumberCell) cell).value(decimalComma);
  }

  @Override
  public Optional<Message> unit() {
    return Optional.empty();
  }
}
