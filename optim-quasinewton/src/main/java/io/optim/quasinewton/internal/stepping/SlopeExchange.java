package io.optim.quasinewton.internal.stepping;

import io.optim.quasinewton.Step;
import java.util.function.DoubleSupplier;

/**
 * The state of a direction that shares directional derivatives with the line search, which saves
 * passes over long vectors.
 */
public interface SlopeExchange {
  /** Returns g'd for the direction that was last computed, or NaN if it is not known. */
  double slope();

  /**
   * Updates the state with a step. The supplier gives s'y, up to rounding, from the slopes at both
   * ends of the step.
   */
  void update(Step step, DoubleSupplier curvature);
}
