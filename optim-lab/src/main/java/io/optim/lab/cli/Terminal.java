package io.optim.lab.cli;

import java.io.PrintWriter;

/**
 * Where a command prints. Progress goes to standard error, on one line, and only for a person
 * watching.
 */
final class Terminal {
  private static final long QUIET_NANOS = 300_000_000;
  private static final int WIDTH = 78;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private long lastShown = System.nanoTime();
  private boolean showing;

  Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  boolean isInteractive() {
    return interactive;
  }

  /** Whether enough time has passed for another line of progress. */
  boolean isDue() {
    return System.nanoTime() - lastShown >= QUIET_NANOS;
  }

  void progress(String message) {
    if (interactive) {
      err.print("\r" + (message + " ".repeat(WIDTH)).substring(0, WIDTH) + "\r");
      err.flush();
      lastShown = System.nanoTime();
      showing = true;
    }
  }

  void print(Object text) {
    write(out, text);
  }

  void error(String message) {
    write(err, "optim: " + message);
  }

  private void write(PrintWriter writer, Object text) {
    if (showing) {
      progress("");
      showing = false;
    }
    writer.println(text.toString().stripTrailing());
    writer.flush();
  }
}
