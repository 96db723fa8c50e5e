package io.optim.core.internal.progress;

import java.util.Optional;

/** A stepper that runs a method on an equivalent problem in other variables. */
public interface ReformulatedStepper {
  /** Returns the region of the method in its own variables, if it has one. */
  Optional<SearchRegion> region();

  /** Returns the {@link KktResidual} of the equivalent problem, or NaN if there is no gradient. */
  double kktResidual();
}
