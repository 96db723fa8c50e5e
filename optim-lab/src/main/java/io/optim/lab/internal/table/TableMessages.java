package io.optim.lab.internal.table;

import io.optim.core.internal.message.MessageKey;

/** The refusals and warnings of the table reader, and its description of how a table was read. */
public enum TableMessages implements MessageKey {
  THE_TABLE("the table"),
  CANNOT_READ("cannot read {0}: {1}"),
  NUMBER_OF_COLUMNS("the number of columns"),
  BAD_SEPARATOR("the separator cannot be a letter, a digit, a point, a quote or a line end"),
  BAD_DECIMAL_MARK("the decimal mark must be point or comma, but is '{0}'"),
  BAD_DATE_ORDER("the order of dates must be dmy, mdy or ymd, but is '{0}'"),
  FIRST_LINE("the first line"),
  LAST_LINE("the last line"),
  FILE_TOO_LARGE(
      "{0} is larger than 100 MB, which is the limit; keep only the columns that the fit needs"),
  OLD_OR_LOCKED_WORKBOOK(
      "it is an old or a locked workbook; save it as xlsx with no password, or as CSV"),
  TEXT_HAS_NO_SHEETS("it is text, and has no sheets"),
  UNKNOWN_FORMAT("it is neither text nor an xlsx workbook"),
  WORKBOOK_TOO_LARGE("it unpacks to more than 300 MB, which is the limit; save the columns as CSV"),
  BROKEN_WORKBOOK("it is a zip file, but not a whole xlsx workbook; save it again as xlsx or CSV"),
  NO_SUCH_SHEET("there is no sheet {0}; the sheets are {1}"),
  OTHER_SHEETS("the sheet {0} was read; for {1}, give {2}"),
  LINE_TOO_LONG(
      "a line has more than 250,000 characters, which is the limit; a table has a line for each"
          + " observation"),
  UNCLOSED_QUOTE(
      "a quote that opens on line {0} is never closed; mend it, or choose other lines with {1}"),
  EMPTY("it is empty"),
  NO_NUMBERS("it has no rows of numbers"),
  NO_NUMBERS_AT_TOP("it has no rows of numbers among its first {0}; say where they are with {1}"),
  SEVERAL_TABLES(
      "there are rows of numbers on {0} as well as on {1}, under other headings; choose with {2},"
          + " as in {2} {3}:{4}"),
  LARGER_TABLE_READ(
      "there are rows of numbers on {0} as well as on {1}, which were read; for the others, give"
          + " {2}"),
  COLUMN("column {0}"),
  TITLED_COLUMN("column {0} {1}"),
  DUPLICATE_COLUMN_NAME("several columns are named {0}; give the position, such as {1} or {2}"),
  NO_SUCH_COLUMN("there is no column {0}; {1}"),
  COLUMNS_WITH_VALUES("there are values in {0}"),
  HEADER_NOT_USED("line {0} has {1} names for {2} columns, so the names were not used"),
  HEADER_NOT_USED_WITH_COMMAS(
      "line {0} has {1} names for {2} columns (a number with a comma in it must be in quotes), so"
          + " the names were not used"),
  LINE("line {0}"),
  LINES("lines {0}"),
  AND_MORE("{0} and {1} more"),
  AND(" and "),
  OR(" or "),
  NO_USABLE_ROW("no row has a value in {0}; {1}"),
  TOO_MANY_CELLS(
      "line {0} has {1} cells, and the other rows {2}; a number with a comma in it must be in"
          + " quotes"),
  NUMBER_TOO_LARGE("{0} on line {1} is too large a number"),
  LEFT_OUT("left out {0}: {1}"),
  TEXT_IN_COLUMN("text in {0}, such as {1}"),
  NO_VALUE_IN_COLUMN("no value in {0}"),
  WRONG_CELL_COUNT("not {0} cells like the other rows, so the columns cannot be told apart"),
  SUMMARY_ROW("a summary of the rows above"),
  SUM_ROW("it is the sum of the rows above"),
  CELL_ON_LINE("{0} on line {1}"),
  MIXED_DECIMAL_MARKS(
      "{0} has a decimal point in {1} and a decimal comma in {2}; each was read as it stands"),
  SERIAL_DATES(
      "{0} holds plain numbers, such as a spreadsheet's serial dates; they were taken as written,"
          + " and not as days since the first row"),
  READ_WITH_DECIMAL_COMMA(
      "{0} was read as {1}, as other numbers have a decimal comma; if that is wrong, give {2}"),
  READ_WITH_DECIMAL_POINT(
      "{0} was read as {1}, as other numbers have a decimal point; if that is wrong, give {2}"),
  AMBIGUOUS_MARK(
      "the mark in {0} may be a decimal one, or stand between thousands; say which with {1} point"
          + " or {1} comma"),
  UNIT_CHANGES(
      "{0} changes its unit between lines {1} and {2}; write it in one unit, or choose lines with"
          + " {3}"),
  DATE_NOT_IN_GIVEN_ORDER("the date {0} on line {1} is not in the order {2}"),
  DATE_NOT_IN_EARLIER_ORDER("the date {0} on line {1} is not in the order of those above it"),
  AMBIGUOUS_DATE("the date {0} on line {1} can be read in more than one order; say which with {2}"),
  HOURS_AND_MINUTES_ASSUMED(
      "times such as {0} were read as hours and minutes; if they are minutes and seconds, x is 60"
          + " times too large"),
  SECONDS_SINCE("seconds since {0}"),
  DAYS_SINCE("days since {0}"),
  ACROSS_MIDNIGHTS("{0}, across {1} {1|midnight|midnights}"),
  COLUMN_IN_UNIT("{0}, as {1}"),
  SHEET_OF_WORKBOOK("the sheet {0} of a workbook"),
  SPLIT_AT_TABS("split at tabs"),
  SPLIT_AT_SPACES("split at spaces"),
  SPLIT_AT_COMMAS("split at commas"),
  SPLIT_AT_SEMICOLONS("split at semicolons"),
  SPLIT_AT("split at '{0}'"),
  WITH_DECIMAL_COMMAS("with decimal commas"),
  ROWS_WITH_NAMES("{0} {0|row|rows} from {1}, with the names on line {2}"),
  ROWS_WITHOUT_NAMES("{0} {0|row|rows} from {1}, with no names"),
  NOT_DATA("not data: {0}");

  private final String english;

  TableMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
