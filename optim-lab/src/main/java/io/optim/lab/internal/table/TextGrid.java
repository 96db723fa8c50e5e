package io.optim.lab.internal.table;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.lab.internal.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A text file whose cells are separated by one character, or by any blanks.
 *
 * @param file the decoded text
 * @param separator the character between cells, where a space stands for any blanks
 * @param quoting whether a cell in quotes may hold the separator and line ends
 * @param settings the settings, which give the lines to read
 */
record TextGrid(TextFile file, char separator, boolean quoting, TableSettings settings)
    implements Grid {
  /** The separators that are tried. If two split a text equally well, the earlier one is chosen. */
  private static final String SEPARATORS = "\t;|, ";

  /** Limits the length of a line, while allowing for the 16,384 columns of a spreadsheet. */
  private static final int MAX_LINE_LENGTH = 250_000;

  /** Matches a first line such as "sep=;", by which a file names its separator. */
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?\\R");

  /**
   * Matches one cell between blanks: quoted text, a word, or a date with the time that follows it.
   */
  private static final Pattern WORD =
      Pattern.compile(
          "\"([^\"]*+)\"(?!\\S)|((?:[0-9]{1,4}[-./][0-9]{1,2}[-./][0-9]{1,4}"
              + " (?=[0-9]{1,2}:))?\\S++(?: [AP]M(?!\\S))?)");

  /**
   * Splits the text at the separator that the user or the file names, or else at the one that
   * yields the most values.
   */
  static TextGrid of(TextFile file, TableSettings settings) {
    checkLineLengths(file.text());
    Matcher declared = DECLARED.matcher(file.text());
    String candidates =
        settings
            .separator()
            .map(String::valueOf)
            .orElse(declared.lookingAt() ? declared.group(1) : SEPARATORS);
    TextGrid best = new TextGrid(file, candidates.charAt(0), false, settings);
    double highest = 0;
    for (int k = 0; k < candidates.length(); k++) {
      char separator = candidates.charAt(k);
      for (boolean quoting :
          file.text().indexOf('"') >= 0 && separator != ' '
              ? List.of(true, false)
              : List.of(false)) {
        TextGrid grid = new TextGrid(file, separator, quoting, settings);
        double score = separator == ' ' || file.text().indexOf(separator) >= 0 ? grid.score() : 0;
        best = score > highest ? grid : best;
        highest = Math.max(highest, score);
      }
    }
    return best;
  }

  private static void checkLineLengths(String text) {
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      start = text.charAt(i) == '\n' || text.charAt(i) == '\r' ? i : start;
      if (i - start > MAX_LINE_LENGTH) {
        throw new InvalidInputException(TableMessages.LINE_TOO_LONG);
      }
    }
  }

  /**
   * Scores this way of splitting by how many characters per line belong to values. Only rows with
   * two or more values count, and only those of the width that scores best.
   */
  private double score() {
    List<TableLine> head;
    try {
      head = head();
    } catch (IllegalArgumentException unclosedQuote) {
      return 0;
    }
    Map<Integer, Long> byWidth = new HashMap<>();
    for (TableLine line : head) {
      BitSet values = line.values();
      if (values.cardinality() >= 2) {
        byWidth.merge(
            line.cells().size(),
            line.cells().stream().mapToLong(TextGrid::valueCharacters).sum(),
            Long::sum);
      }
    }

    // The head of a wide table is cut at a number of cells, so the count is taken per line.
    int lines = head.isEmpty() ? 1 : head.get(head.size() - 1).number();
    return (double) byWidth.values().stream().mapToLong(count -> count).max().orElse(0) / lines;
  }

  /**
   * Counts the characters of a cell that belong to values. A number in a label, as in "run 12",
   * counts too, so that such labels do not favour splitting at spaces.
   */
  private static long valueCharacters(String text) {
    List<String> words = List.of(text.split(" +"));
    if (Cell.of(text).isValue()) {
      return String.join("", words).length();
    }
    boolean label =
        words.stream()
            .anyMatch(
                word -> word.chars().anyMatch(Character::isLetter) && !Cell.of(word).isValue());
    return label
        ? words.stream().filter(word -> Cell.of(word).isValue()).mapToLong(String::length).sum()
        : 0;
  }

  @Override
  public void visit(Predicate<TableLine> visitor) {
    Predicate<TableLine> wanted =
        line ->
            line.number() < settings.firstLine()
                || (line.number() <= settings.lastLine() && visitor.test(line));
    if (separator == ' ') {
      byBlanks(wanted);
    } else {
      bySeparator(wanted);
    }
  }

  private void byBlanks(Predicate<TableLine> visitor) {
    Iterator<String> lines = file.text().lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      // Text from a web page is aligned by no-break spaces, which may also separate thousands.
      String text = lines.next();
      String spaced =
          text.indexOf('\u00a0') < 0
              ? text
              : text.replaceAll("(?<![0-9])\u00a0|\u00a0(?![0-9]{3}(?![0-9]))", " ");
      List<String> words =
          WORD.matcher(spaced)
              .results()
              .map(word -> TableLine.stripped(word.group(word.group(1) == null ? 2 : 1)))
              .toList();
      if (!visitor.test(new TableLine(number, words, text))) {
        return;
      }
    }
  }

  private void bySeparator(Predicate<TableLine> visitor) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setQuote(quoting ? Character.valueOf('"') : null)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(quoting)
            .setTrailingData(true)
            .get();
    int number = 1;
    try (CSVParser parser = CSVParser.parse(file.text(), format)) {
      for (CSVRecord record : parser) {
        String[] cells = record.values();
        Arrays.setAll(cells, k -> TableLine.stripped(cells[k]));
        if (!visitor.test(new TableLine(number, Arrays.asList(cells), ""))) {
          return;
        }
        number = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InvalidInputException(
          TableMessages.UNCLOSED_QUOTE.with(number, TableSettings.LINES), e);
    }
  }

  @Override
  public Message description() {
    Localizable split =
        switch (separator) {
          case '\t' -> TableMessages.SPLIT_AT_TABS;
          case ' ' -> TableMessages.SPLIT_AT_SPACES;
          case ',' -> TableMessages.SPLIT_AT_COMMAS;
          case ';' -> TableMessages.SPLIT_AT_SEMICOLONS;
          default -> TableMessages.SPLIT_AT.with(separator);
        };
    return Message.concat(file.encoding(), ", ", split);
  }
}
