package io.optim.core.internal.recording;

import io.optim.core.internal.journal.JournalEntry;
import io.optim.core.internal.journal.JournalHeader;
import io.optim.core.internal.journal.JournalScanner;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Counts the evaluations in a journal and finds the best one, in one pass over the file. */
public final class JournalSummary implements JournalScanner.Visitor {
  private double sign = 1;
  private boolean constrained;
  private long evaluations;
  private double @Nullable [] bestPoint;
  private double bestValue;
  private double bestViolation;

  @Override
  public void header(JournalHeader header) {
    sign = header.get(ProblemIdentity.GOAL).equals(ProblemIdentity.MAXIMUM) ? -1 : 1;
    constrained = !header.get(ProblemIdentity.CONSTRAINTS).isEmpty();
  }

  @Override
  public void call(JournalEntry entry, long position, int length) {
    if (entry.kind().startsWith(JournalRecorder.VALUES)) {
      evaluations++;
      double[] valueAndViolation = new double[constrained ? 2 : 1];
      entry.read(valueAndViolation);
      double value = valueAndViolation[0];
      double violation = constrained ? valueAndViolation[1] : 0;
      if (Double.isFinite(value)
          && (bestPoint == null
              || violation < bestViolation
              || (violation == bestViolation && sign * value < sign * bestValue))) {
        bestPoint = entry.x();
        bestValue = value;
        bestViolation = violation;
      }
    }
  }

  /** Returns the number of evaluations. */
  public long evaluations() {
    return evaluations;
  }

  /** Returns a copy of the best point with a finite value, ranked by violation and then by f. */
  public Optional<double[]> bestPoint() {
    return Optional.ofNullable(bestPoint).map(double[]::clone);
  }

  /** Returns f at the best point, in the function's own sign. */
  public OptionalDouble bestValue() {
    return bestPoint == null ? OptionalDouble.empty() : OptionalDouble.of(bestValue);
  }

  /** Returns the violation at the best point, which is 0 if it is feasible or there is none. */
  public double bestViolation() {
    return bestViolation;
  }
}
