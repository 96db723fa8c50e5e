package io.optim.core;

import io.optim.core.internal.Checks;
import io.optim.core.internal.journal.JournalEntry;
import io.optim.core.internal.journal.JournalHeader;
import io.optim.core.internal.journal.JournalScanner;
import io.optim.core.internal.message.Numbers;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What the journal of a {@linkplain Problem#recordedIn(Path) recorded problem} holds. Immutable.
 */
public final class Journal {
  private final Tally tally = new Tally();
  private final OptionalLong seed;

  private Journal(Path path) {
    seed = JournalScanner.of(path, tally).seeds().stream().mapToLong(Long::longValue).findFirst();
  }

  /**
   * Reads a journal, also while a run is adding to it, and changes nothing.
   *
   * @throws IllegalArgumentException if the file is not a journal, or is damaged
   * @throws java.io.UncheckedIOException if it cannot be read
   */
  public static Journal read(Path path) {
    return new Journal(Checks.present("path", path));
  }

  /** The evaluations of all the runs that it has recorded. */
  public long evaluations() {
    return tally.evaluations;
  }

  /**
   * The best point with a finite value, to start another run from. A feasible point is better than
   * any other, and those rank by their violation.
   */
  public Optional<double[]> bestPoint() {
    return Optional.ofNullable(tally.best).map(double[]::clone);
  }

  /** f at {@link #bestPoint()}, in the function's own sign. */
  public OptionalDouble bestValue() {
    return tally.best == null ? OptionalDouble.empty() : OptionalDouble.of(tally.value);
  }

  /** The seed of the first random run that it recorded. */
  public OptionalLong seed() {
    return seed;
  }

  @Override
  public String toString() {
    return Numbers.count(evaluations(), "evaluation")
        + bestPoint()
            .map(x -> ", the best f = " + Numbers.format(tally.value) + " at " + Numbers.format(x))
            .orElse("")
        + (tally.best != null && tally.violation > 0 ? ", which is not feasible" : "");
  }

  private static final class Tally implements JournalScanner.Visitor {
    private double sign = 1;
    private boolean constrained;
    private long evaluations;
    private double @Nullable [] best;
    private double value;
    private double violation;

    @Override
    public void heading(JournalHeader heading) {
      sign = heading.get(Identity.GOAL).equals(Identity.MAXIMUM) ? -1 : 1;
      constrained = !heading.get(Identity.CONSTRAINTS).isEmpty();
    }

    @Override
    public void call(JournalEntry line, long place, int length) {
      if (line.kind().startsWith(Recorder.VALUES)) {
        evaluations++;
        double[] first = new double[constrained ? 2 : 1];
        line.read(first);
        double miss = constrained ? first[1] : 0;
        if (Double.isFinite(first[0])
            && (best == null
                || miss < violation
                || (miss == violation && sign * first[0] < sign * value))) {
          best = line.x();
          value = first[0];
          violation = miss;
        }
      }
    }
  }
}
