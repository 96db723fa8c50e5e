package io.optim.core;

import io.optim.core.internal.evaluation.EvaluationBudget;
import io.optim.core.internal.evaluation.EvaluationContext;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.loop.DebugLog;
import io.optim.core.internal.loop.MethodSuitability;
import io.optim.core.internal.loop.RunOutcome;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.verdict.RunMessages;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An optimisation in progress, and the loop that every method shares. Call {@link #step()} to take
 * one iteration at a time, or {@link #finish()} to run to the end. Only one thread at a time may
 * drive a run, but any thread may {@link #stop()} it.
 */
public final class Run {
  /**
   * At a minimum a rule is shown up to this many steps of length zero, so that a streak can end.
   */
  private static final int MAX_NULL_STEPS = 100;

  /** Steps that call nothing would never reach a limit on evaluations, so this many end the run. */
  private static final int MAX_STEPS_WITHOUT_CALL = 100_000;

  private final EvaluationContext context;
  private final StopRule.Check rule;
  private final Listener[] listeners;
  private @Nullable Stepper stepper;
  private @Nullable LiveIteration iteration;
  private @Nullable Result result;
  private int stepsWithoutCall;
  private boolean busy;

  /**
   * Evaluates the start. A rule without limits gets the method's default ones.
   *
   * @param extra further limits, which hold beside either
   * @param parent the enclosing run, if this one is a stage
   */
  Run(
      Method method,
      StopRule stopRule,
      Limits extra,
      Problem problem,
      @Nullable EvaluationContext parent,
      Listener[] listeners) {
    double[] start = problem.firstPoint();
    StopRule own =
        stopRule.limits().isNone() ? stopRule.or(method.defaultLimits(start.length)) : stopRule;
    StopRule limited = extra.isNone() ? own : own.or(extra);
    this.rule = limited.start();
    this.listeners = listeners;
    MethodSuitability.check(method, Internals.of(problem));
    context =
        new EvaluationContext(
            Internals.of(problem), start, limited.limits(), method.usesResiduals(), parent);
    drive(
        () -> {
          context.estimateScaling();
          stepper = method.start(new Evaluator(problem, context));
          iteration = new LiveIteration(stepper, context);
          report(stepper, iteration);
        });
  }

  /** Takes one step, unless the run has ended, and returns whether the run can go on. */
  public boolean step() {
    drive(this::iterate);
    return !finished();
  }

  /** Runs to the end, unless the run has ended already, and returns the result. */
  public Result finish() {
    drive(
        () -> {
          while (result == null) {
            iterate();
          }
        });
    return Objects.requireNonNull(result);
  }

  /** Returns whether the run has ended, so that {@link #finish()} would return at once. */
  public boolean finished() {
    return result != null;
  }

  /** Asks the run to end as {@link Status#STOPPED} before its next call of the function. */
  public void stop() {
    context.budget().requestStop();
  }

  /** Returns a snapshot of the latest iteration, unless the run ended before it had one. */
  public Optional<Iteration> current() {
    return Optional.ofNullable(iteration).map(Snapshot::of);
  }

  long iterations() {
    return iteration == null ? 0 : iteration.index();
  }

  Optional<Stepper> stepper() {
    return Optional.ofNullable(stepper);
  }

  /** Does some work of the run. If that throws, the run stays busy, and so cannot be continued. */
  private void drive(Runnable work) {
    if (result != null) {
      return;
    }
    if (busy) {
      throw new IllegalStateException(CoreMessages.RUN_IS_BUSY.with().toString());
    }
    busy = true;
    try {
      context.execute(work).ifPresent(this::end);
      busy = false;
    } finally {
      if (busy || result != null) {
        context.close();
      }
    }
  }

  private void iterate() {
    Stepper method = Objects.requireNonNull(stepper);
    LiveIteration now = Objects.requireNonNull(iteration);
    EvaluationBudget budget = context.budget();
    budget.checkNotStopped();
    long before = budget.evaluations();
    Optional<Verdict> noStep = method.step();
    if (noStep.isPresent()) {
      end(
          noStep.get().status() == Status.CONVERGED
              ? askRuleAtMinimum(now, noStep.get())
              : noStep.get());
      return;
    }
    now.advance();
    report(method, now);
    stepsWithoutCall = budget.evaluations() == before ? stepsWithoutCall + 1 : 0;
    if (result == null && stepsWithoutCall >= MAX_STEPS_WITHOUT_CALL) {
      end(
          Verdicts.noProgress(
              Cause.STALLED, RunMessages.NO_NEW_POINT.with(MAX_STEPS_WITHOUT_CALL)));
    }
  }

  /** Shows an iteration to the listeners and to the rule, and ends the run if the rule says so. */
  private void report(Stepper method, LiveIteration now) {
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

  /** A method that can take no step from a minimum has converged only if the rule agrees. */
  private Verdict askRuleAtMinimum(LiveIteration now, Verdict atMinimum) {
    now.showNullStep(atMinimum);
    for (int i = 0; i < MAX_NULL_STEPS; i++) {
      Optional<Verdict> verdict = CombinedRules.verdict(rule, now);
      if (verdict.isPresent()) {
        return verdict.get();
      }
    }
    return now.feasible()
        ? Verdicts.noProgress(Cause.RULE_NOT_MET, RunMessages.RULE_NOT_MET.with(atMinimum))
        : Verdicts.noProgress(Cause.INFEASIBLE, Message.of(atMinimum));
  }

  private void end(Verdict verdict) {
    RunOutcome outcome = RunOutcome.of(context, stepper(), verdict);
    result = new Result(outcome, iterations(), stepper().flatMap(Stepper::inverseHessian), context);
    DebugLog.log(result);
  }
}
