package io.optim.quasinewton;

import io.optim.core.Evaluator;
import io.optim.core.Method;
import io.optim.core.Stepper;
import io.optim.linesearch.LineSearch;

/** A descent method is its parts. */
record DescentMethod(
    Direction direction, Restart restart, LineSearch lineSearch, FirstStep firstStep)
    implements Method {
  @Override
  public Stepper start(Evaluator f) {
    // The direction goes first, to refuse a misfit before the function is called.
    Direction.State state = direction.start(f);
    return new LocalStepper(f, step -> new LineMover(this, state, f, step));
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
  public String toString() {
    return direction
        + " (line search: "
        + lineSearch
        + (firstStep == FirstStep.unit() ? "" : "; first step: " + firstStep)
        + "; "
        + restart
        + ")";
  }
}
