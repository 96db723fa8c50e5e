package io.optim.quasinewton;

import io.optim.core.Evaluator;
import io.optim.core.Method;
import io.optim.core.Stepper;
import io.optim.core.internal.local.LocalStepper;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.linesearch.LineSearch;
import io.optim.quasinewton.internal.StepState;
import io.optim.quasinewton.internal.stepping.InitialStepLength;
import io.optim.quasinewton.internal.stepping.LineSearchStep;

/** A line search method, made of a direction, a restart rule, a line search and a first step. */
record DescentMethod(
    Direction direction, Restart restart, LineSearch lineSearch, FirstStep firstStep)
    implements Method, Localizable {
  @Override
  public Stepper start(Evaluator f) {
    // The direction starts first, so that it can refuse the problem before f is called.
    Direction.State state = direction.start(f);
    InitialStepLength initialStep =
        (line, t, slope) -> firstStep.along(line, f.maximizing(), t, slope);
    return new LocalStepper(
        f,
        start -> {
          Step step = new Step(new StepState(start, f.dimension()));
          return new LineSearchStep(f, state, restart, lineSearch.start(), initialStep, step);
        });
  }

  @Override
  public boolean usesGradient() {
    return true;
  }

  @Override
  public boolean honoursBounds() {
    return direction.honoursBounds();
  }

  @Override
  public Message message() {
    return firstStep == FirstStep.unit()
        ? DescentMessages.DESCENT.with(direction, lineSearch, restart)
        : DescentMessages.DESCENT_WITH_FIRST_STEP.with(direction, lineSearch, firstStep, restart);
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
