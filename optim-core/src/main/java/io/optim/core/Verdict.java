package io.optim.core;

import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A decision to end a run: its status, the cause of any failure, and the reason in words. */
public final class Verdict extends Facade<Message> {
  private final Status status;
  private final @Nullable Cause cause;

  private Verdict(Status status, @Nullable Cause cause, Supplier<String> reason) {
    super(Message.deferred(Checks.present("reason", reason)));
    this.status = status;
    this.cause = cause;
  }

  /**
   * Returns a verdict with the cause that its status implies. The reason is worded only if somebody
   * reads it, because printing numbers can take longer than a small run. So the supplier must
   * capture figures, and not state that changes.
   */
  public static Verdict of(Status status, Supplier<String> reason) {
    return new Verdict(status, impliedCause(Checks.present("status", status)), reason);
  }

  /**
   * Returns the verdict on a failure whose cause is known. The reason is worded only if somebody
   * reads it.
   *
   * @throws IllegalArgumentException if the status is {@link Status#CONVERGED}
   */
  public static Verdict of(Status status, Cause cause, Supplier<String> reason) {
    if (Checks.present("status", status) == Status.CONVERGED) {
      throw new InvalidInputException(CoreMessages.CAUSE_OF_CONVERGENCE.with(cause));
    }
    return new Verdict(status, Checks.present("cause", cause), reason);
  }

  private static @Nullable Cause impliedCause(Status status) {
    return switch (status) {
      case CONVERGED -> null;
      case ITERATION_LIMIT, EVALUATION_LIMIT, TIME_LIMIT -> Cause.LIMIT;
      case STOPPED -> Cause.STOPPED;
      case NO_PROGRESS -> Cause.UNKNOWN;
      case UNBOUNDED -> Cause.UNBOUNDED;
      case NOT_FINITE -> Cause.NOT_FINITE;
    };
  }

  /** Returns how the run ends. */
  public Status status() {
    return status;
  }

  /** Returns the cause of the failure, which is empty exactly when the status is converged. */
  public Optional<Cause> cause() {
    return Optional.ofNullable(cause);
  }

  /** Returns the reason in words. */
  public String reason() {
    return Internals.of(this).toString();
  }

  @Override
  public String toString() {
    return status + ": " + reason();
  }
}
