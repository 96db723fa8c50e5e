package io.optim.core.internal.evaluation;

import io.optim.core.Status;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageKey;
import io.optim.core.internal.verdict.RunMessages;
import io.optim.core.internal.verdict.Verdicts;
import java.util.function.IntPredicate;

/** Evaluates the start of a method that needs finite values and gradients there. */
public final class StartingPoint {
  private StartingPoint() {}

  /** Returns the start with its derivatives, and ends the run if any of them is not finite. */
  public static EvaluatedPoint of(EvaluationContext context) {
    double sign = context.problem().sign();
    EvaluatedPoint point = EvaluatedPoint.unevaluated(context);
    point.moveTo(context.start(), 0, context.start());
    if (!Double.isFinite(point.value())) {
      throw notFinite(context, RunMessages.START_VALUE.with(sign * context.incumbent().value()));
    }
    checkConstraints(
        context,
        i -> Double.isFinite(point.constraintState().values()[i]),
        RunMessages.START_CONSTRAINT_VALUE);
    double[] gradient = point.gradient();
    for (int i = 0; i < gradient.length; i++) {
      if (!Double.isFinite(gradient[i])) {
        MessageKey key =
            context.capabilities().gradient() == null
                ? RunMessages.START_DIFFERENCED_GRADIENT
                : RunMessages.START_GRADIENT;
        throw notFinite(context, key.with(i, sign * gradient[i]));
      }
    }
    checkConstraints(
        context,
        i -> Vectors.isFinite(point.jacobian().row(i)),
        RunMessages.START_CONSTRAINT_GRADIENT);
    return point;
  }

  private static void checkConstraints(
      EvaluationContext context, IntPredicate isFinite, MessageKey fault) {
    ConstraintSet constraints = context.problem().constraints();
    for (int i = 0; constraints != null && i < constraints.size(); i++) {
      if (!isFinite.test(i)) {
        throw notFinite(context, fault.with(constraints.name(i)));
      }
    }
  }

  private static RunTermination notFinite(EvaluationContext context, Message fault) {
    return new RunTermination(
        context.budget(), Verdicts.of(Status.NOT_FINITE, RunMessages.BAD_START.with(fault)));
  }
}
