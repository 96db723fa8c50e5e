package io.optim.core.internal.loop;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.constraint.ConstraintState;
import io.optim.core.internal.evaluation.EvaluationContext;
import io.optim.core.internal.evaluation.Incumbent;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.traits.FunctionTraits;
import io.optim.core.internal.verdict.RunMessages;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The answer of a run that has ended, with a verdict that is true of that answer.
 *
 * @param point a copy of the answer's coordinates
 * @param value f there, in the function's own sign
 * @param constraintState the state of the constraints there
 * @param multipliers the multipliers in the function's own sign, if the run converged with some
 * @param verdict how the run ended
 */
@SuppressWarnings("ArrayRecordComponent") // The array is handed over, and never compared.
public record RunOutcome(
    double[] point,
    double value,
    ConstraintState constraintState,
    Optional<double[]> multipliers,
    Verdict verdict) {
  /** A reason names this many variables that end on a bound, and counts the rest. */
  private static final int MAX_NAMED_BOUNDS = 5;

  /**
   * Chooses the answer. It is the method's iterate if the run converged there or if the values are
   * too noisy to rank, and otherwise the best point that the run evaluated.
   *
   * @param stepper the method's state, unless the run ended before it had one
   * @param given the verdict that ended the run
   */
  public static RunOutcome of(EvaluationContext context, Optional<Stepper> stepper, Verdict given) {
    double sign = context.problem().sign();
    Incumbent best = context.incumbent();
    Optional<Stepper> claimed = stepper.filter(any -> given.status() == Status.CONVERGED);
    Optional<Stepper> converged =
        claimed.filter(method -> Double.isFinite(method.current().value()));
    Point iterate =
        converged
            .or(
                () ->
                    stepper
                        .filter(Stepper::distrustsValues)
                        .filter(any -> given.status() != Status.UNBOUNDED))
            .map(Stepper::current)
            .orElse(null);
    double[] x = (iterate == null ? best.x() : iterate.x()).clone();
    double value = iterate == null ? best.value() : iterate.value();
    ConstraintState state =
        iterate == null ? best.constraintState() : context.constraintStateOf(Internals.of(iterate));
    Verdict verdict =
        claimed.isPresent() && converged.isEmpty()
            ? Verdicts.of(Status.NOT_FINITE, RunMessages.NOT_FINITE_AT_END)
            : checkValue(given, value, context.budget().evaluations());
    return new RunOutcome(
        x,
        sign * value,
        state,
        // Adding 0 turns −0 into 0.
        converged
            .flatMap(Stepper::multipliers)
            .map(all -> Arrays.stream(all).map(lambda -> sign * lambda + 0.0).toArray()),
        context.isStage() ? verdict : annotate(verdict, context, x, state));
  }

  /**
   * A run that saw no finite value ends as NOT_FINITE, unless its verdict explains that already.
   */
  private static Verdict checkValue(Verdict given, double value, long evaluations) {
    boolean explained =
        switch (given.status()) {
          case NOT_FINITE, UNBOUNDED, STOPPED -> true;
          case TIME_LIMIT -> evaluations == 0;
          default -> false;
        };
    return Double.isFinite(value) || explained
        ? given
        : Verdicts.of(Status.NOT_FINITE, RunMessages.NO_FINITE_VALUE.with(given));
  }

  /** Adds to the reason the constraint that is violated most, or the variables on their bounds. */
  private static Verdict annotate(
      Verdict verdict, EvaluationContext context, double[] x, ConstraintState state) {
    ConstraintSet constraints = context.problem().constraints();
    if (constraints != null && !state.feasible() && verdict.status() != Status.NOT_FINITE) {
      int worst = constraints.mostViolated(state.values());
      double value = state.values()[worst];
      Message reason =
          Double.isNaN(value)
              ? RunMessages.LEAST_VIOLATED_UNDEFINED.with(verdict, constraints.name(worst))
              : RunMessages.LEAST_VIOLATED.with(
                  verdict, constraints.name(worst), constraints.violation(worst, value));
      return verdict.status() == Status.CONVERGED
          ? Verdicts.noProgress(Cause.INFEASIBLE, reason)
          : Verdicts.withReason(verdict, reason);
    }
    Bounds box = context.box();
    FunctionTraits traits = context.capabilities().traits();
    if (verdict.status() != Status.CONVERGED
        || box == null
        || traits.origin() != FunctionTraits.Origin.USER) {
      return verdict;
    }
    // Finding them takes a pass over x, which waits until somebody reads the reason.
    Localizable activeBounds = () -> activeBounds(traits.variableNames(), box, x);
    return Verdicts.converged(Message.concat(verdict, activeBounds));
  }

  /** A variable on a bound is often a sign of a wrong box. A fixed one is not, and is left out. */
  private static Message activeBounds(IntFunction<String> names, Bounds box, double[] x) {
    int[] active =
        IntStream.range(0, x.length)
            .filter(
                i -> box.lower(i) < box.upper(i) && (x[i] == box.lower(i) || x[i] == box.upper(i)))
            .toArray();
    List<Message> named =
        Arrays.stream(active)
            .limit(MAX_NAMED_BOUNDS)
            .mapToObj(i -> Message.concat(names.apply(i), " = ", x[i]))
            .toList();
    if (active.length > MAX_NAMED_BOUNDS) {
      return RunMessages.ON_MANY_BOUNDS.with(named, active.length - MAX_NAMED_BOUNDS);
    }
    return named.isEmpty() ? Message.EMPTY : RunMessages.ON_BOUNDS.with(named);
  }
}
