package io.optim.lab.program;

import io.optim.core.internal.message.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Splits a command into words, and joins them again. Only blanks, quotes, and a backslash before
 * one of them are special.
 */
final class CommandSplitter {
  private CommandSplitter() {}

  static List<String> split(String command) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    char quote = 0;
    for (int i = 0; i < command.length(); i++) {
      char c = command.charAt(i);
      if (quote == 0 && Character.isWhitespace(c)) {
        if (inWord) {
          words.add(word.toString());
        }
        word.setLength(0);
        inWord = false;
        continue;
      }
      inWord = true;
      if (c == '\\' && i + 1 < command.length() && escapes(command.charAt(i + 1), quote)) {
        word.append(command.charAt(++i));
      } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
        quote = quote == 0 ? c : 0;
      } else {
        word.append(c);
      }
    }
    if (quote != 0) {
      throw new InvalidInputException(ProgramMessages.UNCLOSED_QUOTE.with(quote, command));
    }
    if (inWord) {
      words.add(word.toString());
    }
    return words;
  }

  /**
   * Returns whether a backslash escapes the next character, within the given quote or within none
   * (0). Any other backslash is kept, as a path on Windows needs.
   */
  private static boolean escapes(char next, char quote) {
    return quote == 0 ? next == ' ' || next == '"' || next == '\'' : quote == '"' && next == '"';
  }

  /**
   * Returns a command that splits into these words. Journals store this text, so it must not
   * change.
   */
  static String join(List<String> words) {
    return words.stream()
        .map(
            word ->
                word.matches("[^\\s\"']*[^\\s\"'\\\\]")
                    ? word
                    : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
