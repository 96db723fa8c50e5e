package io.optim.lab.internal;

import java.util.List;
import java.util.stream.Collectors;

/** Commands as a POSIX shell takes them. */
public final class Shell {
  private Shell() {}

  /** {@code ./optim} with these arguments, each of which stays one word of plain text. */
  public static String command(List<String> arguments) {
    return arguments.stream()
        .map(word -> word.matches("[\\w.,:=/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "./optim ", ""));
  }
}
