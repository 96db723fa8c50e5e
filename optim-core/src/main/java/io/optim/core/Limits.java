package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Numbers;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.StringJoiner;

/** Hard limits on a run. Those on evaluations and time hold inside an iteration too. Immutable. */
public final class Limits implements StopRule {
  private static final long NONE = Long.MAX_VALUE;
  private static final Limits UNLIMITED = new Limits(NONE, NONE, NONE);
  private static final String ADVICE = "; raise the limit, or go on from the returned point";

  private final long iterations;
  private final long evaluations;
  private final long nanos;

  private Limits(long iterations, long evaluations, long nanos) {
    this.iterations = iterations;
    this.evaluations = evaluations;
    this.nanos = nanos;
  }

  /** No limit. */
  public static Limits none() {
    return UNLIMITED;
  }

  /** These limits with at most this many iterations. */
  public Limits withIterations(long most) {
    Checks.atLeast(literal("the iteration limit"), most, 0);
    return new Limits(most, evaluations, nanos);
  }

  /** These limits with at most this many evaluations. */
  public Limits withEvaluations(long most) {
    Checks.atLeast(literal("the evaluation limit"), most, 1);
    return new Limits(iterations, most, nanos);
  }

  /** These limits with at most this much running time. */
  public Limits withTime(Duration most) {
    if (Checks.present("the time limit", most).isNegative()) {
      throw new IllegalArgumentException("the time limit must not be negative, but is " + most);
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
            Verdict.of(
                Status.ITERATION_LIMIT,
                () -> "reached the limit of " + Numbers.count(iterations, "iteration") + ADVICE));
      }
      if (iteration.evaluations() >= evaluations) {
        return Optional.of(outOfEvaluations());
      }
      return nanos != NONE && iteration.elapsed().toNanos() >= nanos
          ? Optional.of(outOfTime())
          : Optional.empty();
    };
  }

  @Override
  public Limits limits() {
    return this;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" or ").setEmptyValue("no limit");
    if (iterations != NONE) {
      text.add(Numbers.count(iterations, "iteration"));
    }
    if (evaluations != NONE) {
      text.add(Numbers.count(evaluations, "evaluation"));
    }
    if (nanos != NONE) {
      text.add(Numbers.format(nanos / 1e9) + " s");
    }
    return text.toString();
  }

  boolean isNone() {
    return iterations == NONE && evaluations == NONE && nanos == NONE;
  }

  /** The limit on evaluations, or {@link Long#MAX_VALUE}. */
  long mostEvaluations() {
    return evaluations;
  }

  /** The limit on time, in nanoseconds, or {@link Long#MAX_VALUE}. */
  long mostNanos() {
    return nanos;
  }

  Limits tighter(Limits other) {
    return new Limits(
        Math.min(iterations, other.iterations),
        Math.min(evaluations, other.evaluations),
        Math.min(nanos, other.nanos));
  }

  Limits looser(Limits other) {
    return new Limits(
        Math.max(iterations, other.iterations),
        Math.max(evaluations, other.evaluations),
        Math.max(nanos, other.nanos));
  }

  /** The given share of the evaluations and the time, with no limit on iterations. */
  Limits share(double fraction) {
    return new Limits(
        NONE,
        evaluations == NONE ? NONE : Math.max(1, Math.round(fraction * evaluations)),
        nanos == NONE ? NONE : Math.round(fraction * nanos));
  }

  Verdict outOfEvaluations() {
    return Verdict.of(
        Status.EVALUATION_LIMIT,
        () -> "reached the limit of " + Numbers.count(evaluations, "evaluation") + ADVICE);
  }

  Verdict outOfTime() {
    return Verdict.of(
        Status.TIME_LIMIT,
        () -> "reached the time limit of " + Numbers.format(nanos / 1e9) + " s" + ADVICE);
  }
}
