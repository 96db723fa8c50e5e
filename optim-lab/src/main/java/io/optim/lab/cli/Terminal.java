package io.optim.lab.cli;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.MessageRenderer;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Where a command reads and prints. What it says about its input goes to standard error, and so
 * does progress: on one line, and only for a person watching.
 */
final class Terminal {
  private static final long PROGRESS_INTERVAL_NANOS = 300_000_000;
  private static final int PROGRESS_WIDTH = 78;

  private final InputStream in;
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private final List<String> inputSummary = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private int warningsShown;
  private long lastShown = System.nanoTime();
  private boolean progressVisible;

  Terminal(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
    this.in = in;
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  InputStream in() {
    return in;
  }

  /** Standard output, for what is too long to hold. */
  PrintWriter out() {
    begin();
    clear();
    return out;
  }

  /**
   * Notes how the input was read. It is said when the work begins, so that a refusal is one line.
   */
  void willSay(String line) {
    inputSummary.add(line);
  }

  /** Notes a warning. It is given even with a refusal, which it may explain. */
  void warn(Object warning) {
    warnings.add(MessageRenderer.ENGLISH.render(warning));
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The input is accepted. */
  void begin() {
    inputSummary.forEach(this::printToError);
    inputSummary.clear();
    showWarnings();
  }

  /** Whether someone watches, and enough time has passed for another line of progress. */
  boolean isDue() {
    return interactive && System.nanoTime() - lastShown >= PROGRESS_INTERVAL_NANOS;
  }

  void progress(String message) {
    begin();
    if (interactive) {
      overwrite(message);
      progressVisible = true;
    }
  }

  void print(Object text) {
    out().println(text.toString().stripTrailing());
    out.flush();
  }

  void error(Localizable reason) {
    showWarnings();
    printToError("optim: " + reason.message());
  }

  private void showWarnings() {
    if (warningsShown < warnings.size()) {
      warnings.stream().skip(warningsShown).forEach(warning -> printToError("warning: " + warning));
      warningsShown = warnings.size();
    }
  }

  private void printToError(String line) {
    clear();
    err.println(line.stripTrailing());
    err.flush();
  }

  private void clear() {
    if (progressVisible) {
      overwrite("");
      progressVisible = false;
    }
  }

  private void overwrite(String message) {
    err.print("\r" + (message + " ".repeat(PROGRESS_WIDTH)).substring(0, PROGRESS_WIDTH) + "\r");
    err.flush();
    lastShown = System.nanoTime();
  }
}
