package io.optim.core.internal.progress;

import io.optim.core.Stepper;
import io.optim.core.internal.evaluation.EvaluatedPoint;
import io.optim.core.internal.facade.Internals;
import java.util.Arrays;
import java.util.Optional;

/** A stepper that passes on the iterations of other methods, which run as its stages. */
public interface StagedStepper {
  /** Returns the stepper of the stage that gave the current iterate, if a stage did. */
  Optional<Stepper> stageStepper();

  /** Returns the stepper whose own step gave the iterate of this one, which may be itself. */
  static Stepper innermost(Stepper stepper) {
    return stepper instanceof StagedStepper staged
        ? staged.stageStepper().map(StagedStepper::innermost).orElse(stepper)
        : stepper;
  }

  /** Returns the iterate as the method that found it holds it, if that has the gradient there. */
  static Optional<EvaluatedPoint> iterateWithGradient(Stepper stepper) {
    EvaluatedPoint held = Internals.of(innermost(stepper).current());
    return held.hasGradient() && Arrays.equals(held.x(), stepper.current().x())
        ? Optional.of(held)
        : Optional.empty();
  }
}
