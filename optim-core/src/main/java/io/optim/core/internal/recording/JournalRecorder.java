package io.optim.core.internal.recording;

import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.constraint.FeasibilityTolerances;
import io.optim.core.internal.journal.JournalEntry;
import io.optim.core.internal.journal.JournalFile;
import io.optim.core.internal.journal.JournalHeader;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.problem.ProblemDefinition;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Records the calls and the seeds of a run in its journal, and answers calls that an earlier run
 * recorded. Each call has a kind, which names the arrays that its entry holds, in order.
 */
public final class JournalRecorder {
  /** The kind of a call that asks for values alone. The next four are appended to it. */
  public static final String VALUES = "f";

  /** Marks an entry that holds the objective's gradient. */
  public static final String GRADIENT = " g";

  /** Marks an entry that holds the constraints' Jacobian. */
  public static final String CONSTRAINT_JACOBIAN = " dc";

  /** Marks an entry that holds the residuals. */
  public static final String RESIDUALS = " r";

  /** Marks an entry that holds the residuals' Jacobian. */
  public static final String RESIDUAL_JACOBIAN = " dr";

  /** The kind of a call of the objective's Hessian. */
  public static final String HESSIAN = "h";

  /** The kind of a call that estimates the variables' scales. */
  public static final String SCALING = "s";

  private final JournalFile file;
  private final @Nullable ConstraintSet constraints;
  private final JournalAudit audit;
  private int seedsReplayed;
  private boolean hasSeed;
  private boolean open = true;

  /** Opens or makes the journal, and refuses one that belongs to another problem. */
  public JournalRecorder(
      ProblemDefinition problem, ProblemDefinition.JournalLocation location, int dimension) {
    checkSize(dimension + 1L);
    constraints = problem.constraints();
    ProblemIdentity identity = new ProblemIdentity(problem, location, dimension);
    JournalHeader header = identity.header();
    audit = new JournalAudit(problem);
    file = JournalFile.open(location.path(), header, identity.columnNames());
    hasSeed = !file.seeds().isEmpty();
    try {
      audit
          .contradiction(file, header.get(JournalHeader.FUNCTION))
          .ifPresent(
              evidence -> {
                throw JournalFile.ofAnotherProblem(location.path(), evidence);
              });
    } catch (RuntimeException refusal) {
      file.close();
      throw refusal;
    }
  }

  /** Returns the next seed that an earlier run chose, or else records and returns the fresh one. */
  public long chooseSeed(long fresh) {
    if (seedsReplayed < file.seeds().size()) {
      return file.seeds().get(seedsReplayed++);
    }
    file.addSeed(fresh);
    hasSeed = true;
    return fresh;
  }

  /** Records the user's seed if there is none yet, so that a run without a seed can resume this. */
  public void noteSeed(long seed) {
    if (!hasSeed) {
      file.addSeed(seed);
      hasSeed = true;
    }
  }

  /**
   * Looks for a recorded answer to a call. If there is one, writes the constraints' values and the
   * further arrays that the kind names, and returns f. An answer that the library's own functions
   * do not give now is passed over, and leaves the arrays zeroed.
   */
  public Optional<Double> recall(
      long call, String kind, double[] x, double[] constraintValues, double[]... arrays) {
    checkSize(
        2L
            + x.length
            + constraintValues.length
            + Arrays.stream(arrays).mapToLong(array -> array.length).sum());
    for (Optional<JournalEntry> entry = file.recall(call, kind, x);
        entry.isPresent();
        entry = file.recall(call, kind, x)) {
      double[] valueAndViolation = new double[constraintValues.length == 0 ? 1 : 2];
      entry.get().read(valueAndViolation, constraintValues);
      entry.get().read(arrays);
      if (audit.mayReplay(kind, x, valueAndViolation[0], constraintValues, arrays)) {
        return Optional.of(valueAndViolation[0]);
      }
      Arrays.fill(constraintValues, 0);
      Arrays.stream(arrays).forEach(array -> Arrays.fill(array, 0));
    }
    return Optional.empty();
  }

  /** Appends a call that began at the given {@link System#nanoTime()}. It is thread-safe. */
  public void record(
      long call,
      long startTime,
      String kind,
      double[] x,
      double value,
      double[] constraintValues,
      double[]... arrays) {
    double[] valueAndViolation =
        constraints == null || constraintValues.length == 0
            ? new double[] {value}
            : new double[] {
              value, FeasibilityTolerances.standaloneViolation(constraints, constraintValues)
            };
    file.add(
        call,
        kind,
        x,
        Stream.concat(Stream.of(valueAndViolation, constraintValues), Arrays.stream(arrays))
            .toArray(double[][]::new),
        System.nanoTime() - startTime);
  }

  /** Returns whether the journal has not been closed yet. */
  public boolean isOpen() {
    return open;
  }

  /** Frees the file for other runs. Closing it again does nothing. */
  public void close() {
    if (open) {
      open = false;
      file.close();
    }
  }

  private static void checkSize(long numbers) {
    if (numbers > JournalEntry.MAX_NUMBERS) {
      throw new InvalidInputException(
          RecordingMessages.TOO_MANY_NUMBERS.with(JournalEntry.MAX_NUMBERS, numbers));
    }
  }
}
