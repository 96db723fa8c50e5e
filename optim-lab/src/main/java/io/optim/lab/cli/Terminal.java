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
 * The standard streams of a command. Results go to standard output. The summary of the input,
 * warnings, errors and progress go to standard error. Progress overwrites a single line, and is
 * shown only if the terminal is interactive.
 */
final class Terminal {

  /** The least time between two lines of a run's progress, so that a short run shows none. */
  private static final long PROGRESS_INTERVAL_NANOS = 300_000_000;

  /** A line of progress must fit 80 columns, since a line that wraps cannot be overwritten. */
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

  /** Returns standard output, for text that is too long to build as one string. */
  PrintWriter out() {
    begin();
    clear();
    return out;
  }

  /**
   * Queues a line of the summary of the input. It is printed only when the work begins, so that a
   * refusal of the input stands alone.
   */
  void willSay(String line) {
    inputSummary.add(line);
  }

  /**
   * Queues a warning, which is a message or its text. A repeated warning is dropped. Warnings are
   * printed even with a refusal, since they may explain it.
   */
  void warn(Object warning) {
    warnings.add(MessageRenderer.ENGLISH.render(warning));
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Prints the queued summary and warnings. It is called once the input has been accepted. */
  void begin() {
    inputSummary.forEach(this::printToError);
    inputSummary.clear();
    showWarnings();
  }

  /**
   * Returns whether the terminal is interactive and enough time has passed for another line of
   * progress.
   */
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
