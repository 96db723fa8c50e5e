package io.optim.core.internal.progress;

import io.optim.core.Iteration;
import io.optim.core.Stepper;

/** What the {@link Iteration} of a run in progress shows the library's own stopping rules. */
public interface IterationInternals {
  /** Returns the stepper whose own step gave the iterate. */
  Stepper source();

  /** Returns whether the method is at a minimum and will never take another step. */
  boolean isNullStep();

  /** Returns the {@link KktResidual} of the iterate, or NaN if the method has no gradient there. */
  double kktResidual();

  /** Returns the measure of stationarity to which a tolerance on the gradient applies. */
  static double stationarity(Iteration iteration) {
    return iteration instanceof IterationInternals live
        ? live.kktResidual()
        : iteration.gradientNorm();
  }
}
