package io.optim.core.internal.evaluation;

import io.optim.core.Limits;
import io.optim.core.Status;
import io.optim.core.internal.verdict.RunMessages;
import io.optim.core.internal.verdict.Verdicts;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Counts the calls and the time of a run, and ends the run when it reaches a limit or is stopped.
 * The budget of a stage also charges that of the enclosing run, whose limits hold in it too.
 */
public final class EvaluationBudget {
  private static final long UNLIMITED = Long.MAX_VALUE;

  private final Limits limits;
  private final long maxEvaluations;
  private final long maxNanos;
  private final @Nullable EvaluationBudget parent;
  private final Stopwatch stopwatch = new Stopwatch();
  private long evaluations;
  private long failedEvaluations;
  private volatile boolean stopRequested;

  EvaluationBudget(Limits limits, @Nullable EvaluationBudget parent) {
    this.limits = limits;
    this.parent = parent;
    maxEvaluations = limits.maxEvaluations().orElse(UNLIMITED);
    maxNanos = limits.maxTime().map(Duration::toNanos).orElse(UNLIMITED);
  }

  /** Returns this run's own limits. */
  public Limits limits() {
    return limits;
  }

  /** Returns the number of calls so far. */
  public long evaluations() {
    return evaluations;
  }

  /** Returns the number of calls whose value was NaN. */
  public long failedEvaluations() {
    return failedEvaluations;
  }

  /** Returns the number of calls of the outermost run, by which a journal numbers them. */
  long totalEvaluations() {
    return parent == null ? evaluations : parent.totalEvaluations();
  }

  /** Returns how many more calls the limits allow, which is near the largest long without any. */
  public long remaining() {
    long own = maxEvaluations - evaluations;
    return parent == null ? own : Math.min(own, parent.remaining());
  }

  /** Returns the time that the run has spent running. */
  public Duration elapsed() {
    return Duration.ofNanos(stopwatch.elapsedNanos());
  }

  Stopwatch stopwatch() {
    return stopwatch;
  }

  /** Asks the run to end before its next call. It is thread-safe. */
  public void requestStop() {
    stopRequested = true;
  }

  /** Counts a call that gave this value. */
  void charge(double value) {
    if (parent != null) {
      parent.charge(value);
    }
    evaluations++;
    failedEvaluations += Double.isNaN(value) ? 1 : 0;
  }

  /**
   * Ends the run unless it may make a call. The first is always allowed, so a result has a value.
   */
  void checkCallAllowed() {
    if (parent != null) {
      parent.checkCallAllowed();
    }
    if (evaluations > 0) {
      checkNotStopped();
      if (evaluations >= maxEvaluations) {
        throw new RunTermination(this, Verdicts.evaluationLimit(maxEvaluations));
      }
      checkTime();
    }
  }

  /** Ends the outermost run if it was asked to stop, or if this thread was interrupted. */
  public void checkNotStopped() {
    checkNotStopped(Thread.currentThread().isInterrupted());
  }

  private void checkNotStopped(boolean interrupted) {
    if (parent != null) {
      parent.checkNotStopped(interrupted);
    } else if (stopRequested || interrupted) {
      throw new RunTermination(
          this,
          Verdicts.of(
              Status.STOPPED,
              stopRequested ? RunMessages.STOPPED_BY_CALLER : RunMessages.INTERRUPTED));
    }
  }

  /** Ends a call in progress if the run is stopped or its time is up. It is thread-safe. */
  void checkCallMayContinue(boolean interrupted) {
    checkNotStopped(interrupted);
    checkTime();
  }

  /** Returns whether the rest of a batch should be dropped. It is thread-safe. */
  boolean isCancelled() {
    return stopRequested || isOutOfTime() || (parent != null && parent.isCancelled());
  }

  private void checkTime() {
    if (isOutOfTime()) {
      throw new RunTermination(this, Verdicts.timeLimit(maxNanos));
    }
  }

  private boolean isOutOfTime() {
    return maxNanos != UNLIMITED && stopwatch.elapsedNanos() >= maxNanos;
  }
}
