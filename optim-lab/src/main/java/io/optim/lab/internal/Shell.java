package io.optim.lab.internal;

import java.util.List;
import java.util.stream.Collectors;

/** Writes command lines for a POSIX shell. */
public final class Shell {
  private Shell() {}

  /**
   * Returns the command {@code ./optim} with these arguments, each quoted if the shell would split
   * or expand it.
   */
  public static String command(List<String> arguments) {
    return arguments.stream()
        .map(word -> word.matches("[\\w.,:=/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "./optim ", ""));
  }
}
