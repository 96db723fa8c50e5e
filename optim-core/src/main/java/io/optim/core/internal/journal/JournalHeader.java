package io.optim.core.internal.journal;

import io.optim.core.internal.message.Message;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The first lines of a journal, which identify its problem by fields that each have a key and a
 * value.
 */
public final class JournalHeader {
  /** The key of the number of variables. */
  public static final String VARIABLES = "variables";

  /** The key of the function's text, which need not match, since a formula may be rewritten. */
  public static final String FUNCTION = "function";

  static final String TITLE = "# Optim journal: version ";
  static final String FIRST_LINE = TITLE + 1;
  static final String SEED = "# seed: ";

  /** The beginning of the line that names the columns, which is the last line of the header. */
  static final String COLUMNS = "check,call,kind,";

  /**
   * The most code points of a value that are stored, which keeps the header readable. A longer
   * value is cut short, and its digest is appended.
   */
  private static final int MAX_VALUE_LENGTH = 200;

  private static final Pattern FIELD = Pattern.compile("(\"?)# ([a-z]+): (.*)\\1");

  private final Map<String, String> fields = new LinkedHashMap<>();

  /** Adds a field unless its value is empty, and returns this header. */
  public JournalHeader with(String key, String value) {
    String shown =
        value
            .codePoints()
            .limit(MAX_VALUE_LENGTH)
            .map(c -> isPrintable(c) ? c : ' ')
            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
            .toString();
    if (!value.isEmpty()) {
      fields.put(key, shown.equals(value) ? value : shown + " ... SHA-256 " + digest(value));
    }
    return this;
  }

  /** Returns the value of a field, or the empty string if there is no such field. */
  public String get(String key) {
    return fields.getOrDefault(key, "");
  }

  /** Adds the field that a line of a file holds, and returns whether it held one. */
  boolean read(String line) {
    Matcher field = FIELD.matcher(line);
    if (field.matches()) {
      fields.put(field.group(2), field.group(3).replace("\"\"", "\""));
    }
    return field.matches();
  }

  /**
   * Returns the title and the fields as they are stored. Each field is one quoted cell that begins
   * with #, so that no spreadsheet takes it for a formula.
   */
  String text() {
    return fields.entrySet().stream()
        .map(
            field ->
                "\"# " + field.getKey() + ": " + field.getValue().replace("\"", "\"\"") + "\"\n")
        .collect(Collectors.joining("", FIRST_LINE + "\n", ""));
  }

  /** Describes the first field in which this stored header differs from the current problem's. */
  Optional<Message> differenceFrom(JournalHeader current) {
    return Stream.concat(fields.keySet().stream(), current.fields.keySet().stream())
        .filter(key -> !key.equals(FUNCTION) && !get(key).equals(current.get(key)))
        .findFirst()
        .map(key -> difference(key, get(key), current.get(key)));
  }

  private static Message difference(String key, String recorded, String current) {
    if (recorded.isEmpty()) {
      return JournalFileMessages.FIELD_ONLY_IN_PROBLEM.with(key, current);
    }
    return current.isEmpty()
        ? JournalFileMessages.FIELD_ONLY_IN_JOURNAL.with(key, recorded)
        : JournalFileMessages.FIELD_DIFFERS.with(key, recorded, current);
  }

  private static boolean isPrintable(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }

  private static String digest(String text) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
