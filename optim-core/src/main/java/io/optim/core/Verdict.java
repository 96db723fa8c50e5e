package io.optim.core;

import io.optim.core.internal.Checks;
import java.util.function.Supplier;

/** A decision to end a run: a status and the reason for it. */
public final class Verdict {
  private final Status status;
  private final Supplier<String> reason;

  private Verdict(Status status, Supplier<String> reason) {
    this.status = Checks.present("status", status);
    this.reason = Checks.present("reason", reason);
  }

  /**
   * A verdict whose reason is worded only if somebody reads it, because printing numbers can take
   * longer than a small run. The supplier must capture figures, not state that changes.
   */
  public static Verdict of(Status status, Supplier<String> reason) {
    return new Verdict(status, reason);
  }

  /** How the run ends. */
  public Status status() {
    return status;
  }

  /** Why, in words. */
  public String reason() {
    return reason.get();
  }

  @Override
  public String toString() {
    return status + ": " + reason();
  }
}
