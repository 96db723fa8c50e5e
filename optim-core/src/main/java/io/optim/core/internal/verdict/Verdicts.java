package io.optim.core.internal.verdict;

import io.optim.core.Cause;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.Localizable;

/** Makes the library's own verdicts, whose reasons are always messages with keys. */
public final class Verdicts {
  private static final double NANOS_PER_SECOND = 1e9;

  private Verdicts() {}

  /** Returns the verdict that the run has converged. */
  public static Verdict converged(Localizable reason) {
    return Verdict.of(Status.CONVERGED, reason.message());
  }

  /** Returns the verdict that the method can get no further. */
  public static Verdict noProgress(Cause cause, Localizable reason) {
    return Verdict.of(Status.NO_PROGRESS, cause, reason.message());
  }

  /** Returns a verdict whose status implies its cause, as every one but NO_PROGRESS does. */
  public static Verdict of(Status status, Localizable reason) {
    return Verdict.of(status, reason.message());
  }

  /** Returns the verdict that ended a run, given its {@code Result}. */
  public static Verdict of(Facade<Verdict> result) {
    return Internals.of(result);
  }

  /** Returns a verdict with the status and the cause of the given one, and another reason. */
  public static Verdict withReason(Verdict verdict, Localizable reason) {
    return verdict
        .cause()
        .map(cause -> Verdict.of(verdict.status(), cause, reason.message()))
        .orElseGet(() -> converged(reason));
  }

  /** Returns the verdict that a run has made all the calls that it may. */
  public static Verdict evaluationLimit(long evaluations) {
    return of(Status.EVALUATION_LIMIT, RunMessages.EVALUATION_LIMIT.with(evaluations));
  }

  /** Returns the verdict that a run has used all its time. */
  public static Verdict timeLimit(long nanos) {
    return of(Status.TIME_LIMIT, RunMessages.TIME_LIMIT.with(nanos / NANOS_PER_SECOND));
  }
}
