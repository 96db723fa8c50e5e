package io.optim.lab.study;

import io.optim.core.internal.Checks;
import io.optim.core.internal.Tables;
import io.optim.core.internal.message.MessageList;
import io.optim.lab.internal.study.StudyMessages;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An immutable table of text with a header, which can be printed as aligned columns, as CSV or as
 * Markdown.
 */
public final class Table {
  private final List<String> header;
  private final List<List<String>> rows;

  private Table(List<String> header, List<List<String>> rows) {
    this.header = List.copyOf(header);
    // A list of messages is immutable already, and a report translates it by its keys.
    this.rows =
        rows.stream().map(row -> row instanceof MessageList ? row : List.copyOf(row)).toList();
    rows.forEach(
        row ->
            Checks.require(
                row.size() == header.size(),
                StudyMessages.ROW_LENGTH,
                StudyMessages.HEADER_LENGTH.with(header.size()),
                row.size()));
  }

  /**
   * Returns a table with the given header and rows.
   *
   * @throws IllegalArgumentException if a row is not as long as the header
   */
  public static Table of(List<String> header, List<List<String>> rows) {
    return new Table(header, rows);
  }

  /** Returns the titles of the columns. */
  public List<String> header() {
    return header;
  }

  /** Returns the cells, row by row. */
  public List<List<String>> rows() {
    return rows;
  }

  /**
   * Returns the table as CSV. Text that a spreadsheet would run as a formula gets a leading
   * apostrophe.
   */
  public String toCsv() {
    return Tables.csv(lines());
  }

  /** Returns the table as Markdown, with any markup in the cells escaped. */
  public String toMarkdown() {
    List<String> lines =
        lines().stream()
            .map(
                row ->
                    row.stream()
                        .map(
                            cell ->
                                cell.replaceAll("[\\\\|*_`<>&\\[\\]~$]", "\\\\$0")
                                    .replaceAll("\\R", " "))
                        .collect(Collectors.joining(" | ", "| ", " |\n")))
            .toList();
    return lines.get(0)
        + "|"
        + "---|".repeat(header.size())
        + "\n"
        + String.join("", lines.subList(1, lines.size()));
  }

  /** Returns the table as text in aligned columns. */
  @Override
  public String toString() {
    return Tables.text(lines());
  }

  private List<List<String>> lines() {
    return Stream.concat(Stream.of(header), rows.stream()).toList();
  }
}
