package io.optim.leastsquares.internal.model;

import io.optim.core.Limits;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.CancellationToken;
import io.optim.core.internal.verdict.RunMessages;
import io.optim.core.internal.verdict.Verdicts;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The limits on time and on passes over the data that all the runs and searches of one fit share.
 * The last pass is kept for the cost, on all the rows, of the point at which a limit is reached.
 */
public final class FitBudget {
  private final Limits limits;
  private final long begun = System.nanoTime();
  private final AtomicLong passes = new AtomicLong();
  private boolean searching;

  /** Unwinds a search, together with any run inside it. */
  private final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1;

    Spent() {
      super(null, null, false, false);
    }

    boolean belongsTo(FitBudget budget) {
      return budget == FitBudget.this;
    }
  }

  /** Starts the clock. A limit on iterations is ignored, since it holds for each run. */
  public FitBudget(Limits limits) {
    this.limits = limits;
  }

  /** Returns whether no pass has been made. */
  public boolean isUntouched() {
    return passes.get() == 0;
  }

  /** Returns why the fit must end, if it has reached a limit or its thread was interrupted. */
  public Optional<Verdict> ending() {
    return limits.maxEvaluations().isPresent() && passesLeft() <= 0
        ? Optional.of(Verdicts.evaluationLimit(limits.maxEvaluations().getAsLong()))
        : endingWithinPass();
  }

  private Optional<Verdict> endingWithinPass() {
    return Thread.currentThread().isInterrupted()
        ? Optional.of(Verdicts.of(Status.STOPPED, RunMessages.INTERRUPTED))
        : limits
            .maxTime()
            .map(Duration::toNanos)
            .filter(most -> System.nanoTime() - begun >= most)
            .map(Verdicts::timeLimit);
  }

  /** Returns what is left of the limits, for a run that begins now. */
  public Limits remaining() {
    Limits counted =
        limits.maxEvaluations().isPresent()
            ? Limits.none().withEvaluations(Math.max(1, passesLeft()))
            : Limits.none();
    return limits
        .maxTime()
        .map(
            most ->
                counted.withTime(
                    Duration.ofNanos(Math.max(0, most.toNanos() - (System.nanoTime() - begun)))))
        .orElse(counted);
  }

  private long passesLeft() {
    return limits.maxEvaluations().orElseThrow() - 1 - passes.get();
  }

  /** Does the work of a search, and abandons it as soon as the fit must end. */
  public void limit(Runnable search) {
    CancellationToken enclosing = CancellationToken.current();
    CancellationToken token =
        new CancellationToken() {
          @Override
          public void checkpoint() {
            enclosing.checkpoint();
            if (endingWithinPass().isPresent()) {
              throw new Spent();
            }
          }

          @Override
          public boolean isFirstCall() {
            return false;
          }
        };
    searching = true;
    try {
      token.runAsCurrent(search);
    } catch (Spent signal) {
      if (!signal.belongsTo(this)) {
        throw signal;
      }
    } finally {
      searching = false;
    }
  }

  /** Counts a pass that is about to begin, unless it ends a search. A run keeps its own limits. */
  void charge() {
    if (searching && ending().isPresent()) {
      throw new Spent();
    }
    passes.incrementAndGet();
  }
}
