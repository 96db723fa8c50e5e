package io.optim.core;

import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.verdict.RunMessages;
import io.optim.core.internal.verdict.Verdicts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A stopping rule of hard limits on iterations, evaluations and time. The limits on evaluations and
 * time also hold in the middle of an iteration. Instances are immutable.
 */
public final class Limits extends Facade<Localizable> implements StopRule {
  private static final long NONE = Long.MAX_VALUE;
  private static final Limits UNLIMITED = new Limits(NONE, NONE, NONE);

  private final long iterations;
  private final long evaluations;
  private final long nanos;

  private Limits(long iterations, long evaluations, long nanos) {
    super(() -> describe(iterations, evaluations, nanos));
    this.iterations = iterations;
    this.evaluations = evaluations;
    this.nanos = nanos;
  }

  /** Returns the limits that never end a run, from which all others are made. */
  public static Limits none() {
    return UNLIMITED;
  }

  /** Returns these limits with at most this many iterations. */
  public Limits withIterations(long most) {
    Checks.atLeast(CoreMessages.ITERATION_LIMIT, most, 0);
    return new Limits(most, evaluations, nanos);
  }

  /** Returns these limits with at most this many evaluations. */
  public Limits withEvaluations(long most) {
    Checks.atLeast(CoreMessages.EVALUATION_LIMIT, most, 1);
    return new Limits(iterations, most, nanos);
  }

  /** Returns these limits with at most this much running time. */
  public Limits withTime(Duration most) {
    if (Checks.present(CoreMessages.TIME_LIMIT, most).isNegative()) {
      throw new InvalidInputException(CoreMessages.NEGATIVE_TIME.with(most));
    }
    return new Limits(
        iterations,
        evaluations,
        most.compareTo(Duration.ofNanos(NONE)) < 0 ? most.toNanos() : NONE);
  }

  /** Returns the limit on iterations, if there is one. */
  public OptionalLong maxIterations() {
    return iterations == NONE ? OptionalLong.empty() : OptionalLong.of(iterations);
  }

  /** Returns the limit on evaluations, if there is one. */
  public OptionalLong maxEvaluations() {
    return evaluations == NONE ? OptionalLong.empty() : OptionalLong.of(evaluations);
  }

  /** Returns the limit on running time, if there is one. */
  public Optional<Duration> maxTime() {
    return nanos == NONE ? Optional.empty() : Optional.of(Duration.ofNanos(nanos));
  }

  @Override
  public Check start() {
    return iteration -> {
      if (iteration.index() >= iterations) {
        return Optional.of(
            Verdicts.of(Status.ITERATION_LIMIT, RunMessages.ITERATION_LIMIT.with(iterations)));
      }
      if (iteration.evaluations() >= evaluations) {
        return Optional.of(Verdicts.evaluationLimit(evaluations));
      }
      return nanos != NONE && iteration.elapsed().toNanos() >= nanos
          ? Optional.of(Verdicts.timeLimit(nanos))
          : Optional.empty();
    };
  }

  @Override
  public Limits limits() {
    return this;
  }

  @Override
  public String toString() {
    return Message.of(this).toString();
  }

  private static Message describe(long iterations, long evaluations, long nanos) {
    List<Message> parts = new ArrayList<>();
    if (iterations != NONE) {
      parts.add(CoreMessages.ITERATIONS.with(iterations));
    }
    if (evaluations != NONE) {
      parts.add(CoreMessages.EVALUATIONS.with(evaluations));
    }
    if (nanos != NONE) {
      parts.add(CoreMessages.SECONDS.with(nanos / 1e9));
    }
    return parts.isEmpty() ? CoreMessages.NO_LIMIT.message() : Message.join(CoreMessages.OR, parts);
  }

  boolean isNone() {
    return iterations == NONE && evaluations == NONE && nanos == NONE;
  }

  /** Returns the lesser of each pair of limits. */
  Limits min(Limits other) {
    return new Limits(
        Math.min(iterations, other.iterations),
        Math.min(evaluations, other.evaluations),
        Math.min(nanos, other.nanos));
  }

  /** Returns the greater of each pair of limits. */
  Limits max(Limits other) {
    return new Limits(
        Math.max(iterations, other.iterations),
        Math.max(evaluations, other.evaluations),
        Math.max(nanos, other.nanos));
  }
}
