package io.optim.core;

import io.optim.core.internal.Checks;
import io.optim.core.internal.journal.JournalScanner;
import io.optim.core.internal.message.Numbers;
import io.optim.core.internal.recording.JournalSummary;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * A summary of the journal of a {@linkplain Problem#recordedIn(Path) recorded problem}. Instances
 * are immutable.
 */
public final class Journal {
  private final JournalSummary summary = new JournalSummary();
  private final OptionalLong seed;

  private Journal(Path path) {
    seed = JournalScanner.of(path, summary).seeds().stream().mapToLong(Long::longValue).findFirst();
  }

  /**
   * Reads a journal without changing it. A run may be adding to it at the same time.
   *
   * @throws IllegalArgumentException if the file is not a journal, or is damaged
   * @throws java.io.UncheckedIOException if the file cannot be read
   */
  public static Journal read(Path path) {
    return new Journal(Checks.present("path", path));
  }

  /** Returns the number of evaluations of all the runs that the journal has recorded. */
  public long evaluations() {
    return summary.evaluations();
  }

  /**
   * Returns the best point with a finite value, from which another run can start. A feasible point
   * is better than any infeasible one, and of two infeasible points the less violated is the
   * better.
   */
  public Optional<double[]> bestPoint() {
    return summary.bestPoint();
  }

  /** Returns f at {@link #bestPoint()}, in the function's own sign. */
  public OptionalDouble bestValue() {
    return summary.bestValue();
  }

  /** Returns the seed of the first random run that the journal recorded. */
  public OptionalLong seed() {
    return seed;
  }

  @Override
  public String toString() {
    return Numbers.count(evaluations(), "evaluation")
        + bestPoint()
            .map(
                x ->
                    ", the best f = "
                        + Numbers.format(bestValue().orElseThrow())
                        + " at "
                        + Numbers.format(x))
            .orElse("")
        + (summary.bestViolation() > 0 ? ", which is not feasible" : "");
  }
}
