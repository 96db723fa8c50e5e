package io.optim.core;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A run's account: its calls, its time and its best point. A stage also charges its parent's. */
final class Ledger {
  private final Limits limits;
  private final @Nullable Ledger parent;
  private final BestPoint best;
  private OptionalLong seed = OptionalLong.empty();
  private @Nullable Feasibility feasibility;
  private @Nullable Recorder recorder;
  private Shape shape;
  private long count;
  private long failures;
  private long nanosBefore;
  private long resumedAt;
  private boolean running;
  private volatile boolean stopRequested;

  Ledger(Limits limits, double[] start, @Nullable Ledger parent) {
    this.limits = limits;
    this.parent = parent;
    this.best = new BestPoint(start);
    shape = parent == null ? Shape.UNKNOWN : parent.shape;
  }

  Limits limits() {
    return limits;
  }

  BestPoint best() {
    return best;
  }

  long count() {
    return count;
  }

  /** The calls whose value was NaN. */
  long failures() {
    return failures;
  }

  /** The calls of the outermost run. */
  long wholeCount() {
    return parent == null ? count : parent.wholeCount();
  }

  /** The journal, which is the outermost run's. */
  @Nullable Recorder recorder() {
    return parent == null ? recorder : parent.recorder();
  }

  /** A stage has its parent's. */
  Shape shape() {
    return shape;
  }

  void adopt(Shape guessed) {
    shape = guessed;
  }

  void recordWith(Recorder opened) {
    recorder = opened;
  }

  /** Frees the journal, if it is this run's own. */
  void close() {
    if (recorder != null) {
      Recorder open = recorder;
      recorder = null;
      open.close();
    }
  }

  /** How many more calls the limits allow. */
  long remaining() {
    long own = limits.mostEvaluations() - count;
    return parent == null ? own : Math.min(own, parent.remaining());
  }

  OptionalLong seed() {
    return seed;
  }

  /** A run of several stages reports the first seed. */
  void reportSeed(long reported) {
    seed = seed.isPresent() ? seed : OptionalLong.of(reported);
    if (parent != null) {
      parent.reportSeed(reported);
    } else if (recorder != null) {
      recorder.noteSeed(reported);
    }
  }

  void resume() {
    resumedAt = System.nanoTime();
    running = true;
  }

  void pause() {
    nanosBefore = elapsedNanos();
    running = false;
  }

  long elapsedNanos() {
    return nanosBefore + (running ? System.nanoTime() - resumedAt : 0);
  }

  void requestStop() {
    stopRequested = true;
  }

  /**
   * Halts the run unless it may call the function. The first call is always allowed, so that the
   * result has a value.
   */
  void admit() {
    if (parent != null) {
      parent.admit();
    }
    if (count > 0) {
      haltIfStopped();
      if (count >= limits.mostEvaluations()) {
        throw new Halt(this, limits.outOfEvaluations());
      }
      if (outOfTime()) {
        throw new Halt(this, limits.outOfTime());
      }
    }
  }

  void haltIfStopped() {
    haltIfStopped(Thread.currentThread().isInterrupted());
  }

  private void haltIfStopped(boolean interrupted) {
    if (parent != null) {
      parent.haltIfStopped(interrupted);
    } else if (stopRequested) {
      throw new Halt(this, Verdict.of(Status.STOPPED, () -> "stopped by the caller"));
    } else if (interrupted) {
      throw new Halt(this, Verdict.of(Status.STOPPED, () -> "the thread was interrupted"));
    }
  }

  /** Halts a call in progress if the run is stopped or its time is up. Safe on any thread. */
  void haltIfOver(boolean interrupted) {
    haltIfStopped(interrupted);
    if (outOfTime()) {
      throw new Halt(this, limits.outOfTime());
    }
  }

  /** Whether the rest of a batch should be dropped. Safe to ask from the batch's threads. */
  boolean cancelled() {
    return stopRequested || outOfTime() || (parent != null && parent.cancelled());
  }

  /**
   * Counts a call and returns whether it is the best so far. If {@code lent}, x stays unchanged
   * until {@link BestPoint#release} is told.
   */
  boolean record(double[] x, double value, ConstraintState standing, boolean lent) {
    if (parent != null) {
      parent.record(x, value, standing, false);
    }
    failures += Double.isNaN(value) ? 1 : 0;
    return best.offer(x, value, standing, lent, count++ == 0);
  }

  /** Takes a second verdict on a point that has been counted. */
  void reconsider(double[] x, double value, ConstraintState standing) {
    if (parent != null) {
      parent.reconsider(x, value, standing);
    }
    best.offer(x, value, standing, false, false);
  }

  /** The stages of a run have the same constraints, and must agree on what meets them. */
  Feasibility feasibility(ConstraintSet constraints) {
    if (feasibility == null) {
      feasibility = parent == null ? new Feasibility(constraints) : parent.feasibility(constraints);
    }
    return feasibility;
  }

  private boolean outOfTime() {
    return limits.mostNanos() != Long.MAX_VALUE && elapsedNanos() >= limits.mostNanos();
  }
}
