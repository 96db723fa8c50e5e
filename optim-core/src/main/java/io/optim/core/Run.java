package io.optim.core;

import io.optim.core.internal.traits.FunctionTraits;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One optimisation in progress: the loop that every method shares. Step it by hand, pause it by not
 * stepping, or {@link #finish()} it. One thread at a time may drive it; any may {@link #stop()} it.
 */
public final class Run {

  /** How many steps of length zero a rule is shown at a minimum, for it to count a streak. */
  private static final int STANDING_STEPS = 100;

  /** Steps that call nothing would never reach a limit on evaluations. */
  private static final int MOST_IDLE_STEPS = 100_000;

  private final Evaluator evaluator;
  private final Ledger ledger;
  private final StopRule.Check rule;
  private final Listener[] listeners;
  private final boolean isStage;
  private @Nullable Stepper stepper;
  private @Nullable LiveIteration iteration;
  private @Nullable Result result;
  private int idleSteps;
  private boolean busy;

  /** A rule without limits gets the method's; the extra ones of a stage hold beside either. */
  Run(
      Method method,
      StopRule stopRule,
      Limits extra,
      Problem problem,
      @Nullable Ledger parent,
      Listener[] listeners) {
    double[] start = problem.feasibleStart();
    StopRule own =
        stopRule.limits().isNone() ? stopRule.or(method.defaultLimits(start.length)) : stopRule;
    StopRule limited = extra.isNone() ? own : own.or(extra);
    this.ledger = new Ledger(limited.limits(), start, parent);
    this.evaluator = new Evaluator(problem, start, ledger, method.usesResiduals());
    this.rule = limited.start();
    this.listeners = listeners;
    this.isStage = parent != null;
    if (evaluator.bounds().isPresent() && !method.honoursBounds()) {
      throw new IllegalArgumentException(
          method
              + " cannot honour the bounds "
              + evaluator.bounds().get()
              + "; use the standard method, BFGS or L-BFGS");
    }
    problem.checkSuits(method);
    Recorder.Place journal = problem.journal();
    if (journal != null && parent == null) {
      ledger.recordWith(new Recorder(problem, journal, start.length));
    }
    drive(
        () -> {
          FunctionTraits.ScalingEstimator f = FunctionTraits.of(problem.objective()).scaling();
          if (parent == null && f != null) {
            ledger.adopt(evaluator.calls().shape(f, start));
          }
          stepper = method.start(evaluator);
          iteration = new LiveIteration(stepper, evaluator);
          arrive(stepper, iteration);
        });
  }

  /** Takes one step, unless the run has ended. Returns whether it can go on. */
  public boolean step() {
    drive(this::iterate);
    return !finished();
  }

  /** Runs to the end, if it is not there yet, and returns the result. */
  public Result finish() {
    drive(
        () -> {
          while (result == null) {
            iterate();
          }
        });
    return Objects.requireNonNull(result);
  }

  /** Whether the run has ended, so that {@link #finish()} returns at once. */
  public boolean finished() {
    return result != null;
  }

  /** Asks the run to end as {@link Status#STOPPED} before its next call of the function. */
  public void stop() {
    ledger.requestStop();
  }

  /** A snapshot of the latest iteration; empty if the run ended before it had one. */
  public Optional<Iteration> current() {
    return Optional.ofNullable(iteration).map(Snapshot::of);
  }

  long iterations() {
    return iteration == null ? 0 : iteration.index();
  }

  Optional<Stepper> stepper() {
    return Optional.ofNullable(stepper);
  }

  private void drive(Runnable work) {
    if (result != null) {
      return;
    }
    if (busy) {
      throw new IllegalStateException(
          "the run is inside a step, or a step ended in an exception; start a new run");
    }
    busy = true;
    ledger.resume();
    try {
      try {
        new Oversight(ledger).oversee(work);
      } catch (Halt halt) {
        end(halt.verdictFor(ledger));
      }
      ledger.pause();
      busy = false;
    } finally {
      if (busy || result != null) {
        ledger.close();
      }
    }
  }

  private void iterate() {
    Stepper method = Objects.requireNonNull(stepper);
    LiveIteration now = Objects.requireNonNull(iteration);
    ledger.haltIfStopped();
    long before = ledger.count();
    Optional<Verdict> stuck = method.step();
    if (stuck.isPresent()) {
      end(
          stuck.get().status() == Status.CONVERGED
              ? judgeStandstill(now, stuck.get())
              : stuck.get());
      return;
    }
    now.advance();
    arrive(method, now);
    idleSteps = ledger.count() == before ? idleSteps + 1 : 0;
    if (result == null && idleSteps >= MOST_IDLE_STEPS) {
      end(
          Verdict.of(
              Status.NO_PROGRESS,
              () ->
                  "the method tried no new point in "
                      + MOST_IDLE_STEPS
                      + " iterations; check its settings"));
    }
  }

  private void arrive(Stepper method, LiveIteration now) {
    for (Listener listener : listeners) {
      listener.onIteration(now);
    }
    Optional<Verdict> verdict = CombinedRules.verdict(rule, now);
    if (verdict.isPresent()) {
      end(
          verdict.get().status() == Status.CONVERGED
              ? method.review(verdict.get())
              : verdict.get());
    }
  }

  private Verdict judgeStandstill(LiveIteration now, Verdict atMinimum) {
    now.standStill(atMinimum);
    for (int i = 0; i < STANDING_STEPS; i++) {
      Optional<Verdict> verdict = CombinedRules.verdict(rule, now);
      if (verdict.isPresent()) {
        return verdict.get();
      }
    }
    String advice =
        now.feasible()
            ? ", but the stopping rule was not met; loosen it, or add Stop.converged() to it"
            : "";
    return Verdict.of(Status.NO_PROGRESS, () -> atMinimum.reason() + advice);
  }

  private void end(Verdict verdict) {
    result = new Ending(evaluator, stepper(), isStage).result(verdict, iterations());
    DebugLog.ended(result);
  }
}
