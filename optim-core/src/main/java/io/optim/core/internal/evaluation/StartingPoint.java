package io.optim.core.internal.evaluation;

import io.optim.core.Status;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageKey;
import io.optim.core.internal.verdict.RunMessages;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Evaluates the start of a method that needs finite values and gradients there. */
public final class StartingPoint {
  /**
   * The distances from a bound that are tried in turn, relative to the variable's scale or to the
   * width of its interval, whichever is less. At the first, a term such as ln x or √x has a
   * moderate slope. The second serves a domain that is far narrower than the scale suggests.
   */
  private static final double[] DISTANCES_FROM_BOUND = {1e-3, 1e-9};

  private StartingPoint() {}

  /**
   * Returns the start with its derivatives. If any of them is not finite, the variables that lie on
   * a bound are moved a little inside, and if that does not help, the run ends.
   */
  public static EvaluatedPoint of(EvaluationContext context) {
    double[] start = context.start();
    EvaluatedPoint point = EvaluatedPoint.unevaluated(context);
    point.moveTo(start, 0, start);
    Optional<Message> fault = fault(context, point);
    if (fault.isEmpty()) {
      return point;
    }
    for (double distance : DISTANCES_FROM_BOUND) {
      double[] inside = movedInside(context, distance);
      if (!Arrays.equals(inside, start)) {
        point.moveTo(inside, 0, inside);
        if (fault(context, point).isEmpty()) {
          return point;
        }
      }
    }
    throw new RunTermination(
        context.budget(), Verdicts.of(Status.NOT_FINITE, RunMessages.BAD_START.with(fault.get())));
  }

  private static double[] movedInside(EvaluationContext context, double distance) {
    double[] x = context.start().clone();
    for (int i = 0; i < x.length; i++) {
      double lower = context.lower(i);
      double upper = context.upper(i);
      if (lower < upper && (x[i] == lower || x[i] == upper)) {
        double step = distance * Math.min(context.scale(i), upper - lower);
        x[i] += x[i] == lower ? step : -step;
      }
    }
    return x;
  }

  /** Names the first value or derivative that is not finite at the point, if there is one. */
  private static Optional<Message> fault(EvaluationContext context, EvaluatedPoint point) {
    if (!Double.isFinite(point.value())) {
      double value = context.problem().sign() * context.incumbent().value();
      return Optional.of(RunMessages.START_VALUE.with(value));
    }
    return constraintFault(
            context,
            i -> Double.isFinite(point.constraintState().values()[i]),
            RunMessages.START_CONSTRAINT_VALUE)
        .or(() -> gradientFault(context, point.gradient()))
        .or(
            () ->
                constraintFault(
                    context,
                    i -> Vectors.isFinite(point.jacobian().row(i)),
                    RunMessages.START_CONSTRAINT_GRADIENT));
  }

  private static Optional<Message> gradientFault(EvaluationContext context, double[] gradient) {
    MessageKey key =
        context.capabilities().gradient() == null
            ? RunMessages.START_DIFFERENCED_GRADIENT
            : RunMessages.START_GRADIENT;
    return firstFailure(gradient.length, i -> Double.isFinite(gradient[i]))
        .map(i -> key.with(i, context.problem().sign() * gradient[i]));
  }

  private static Optional<Message> constraintFault(
      EvaluationContext context, IntPredicate isFinite, MessageKey key) {
    ConstraintSet constraints = context.problem().constraints();
    return constraints == null
        ? Optional.empty()
        : firstFailure(constraints.size(), isFinite).map(i -> key.with(constraints.name(i)));
  }

  private static Optional<Integer> firstFailure(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test.negate()).boxed().findFirst();
  }
}
