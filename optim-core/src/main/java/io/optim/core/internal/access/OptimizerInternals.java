package io.optim.core.internal.access;

import io.optim.core.Limits;
import io.optim.core.internal.message.Localizable;

/** What an {@code Optimizer} offers the library beyond its public members. */
public interface OptimizerInternals extends Localizable {
  /** Returns the limits of a run: those of the stopping rule, or else the method's default ones. */
  Limits limits(int dimension);

  /** Returns whether the method uses gradients and ends by its own test of convergence alone. */
  boolean convergesToFullAccuracy();
}
