package io.optim.quasinewton.internal.stepping;

import io.optim.quasinewton.Step;
import java.util.function.DoubleSupplier;

/** A direction that trades slopes with the search, which saves passes over long vectors. */
public interface SlopeExchange {
  /** g'd for the direction last computed, or NaN if it is not known. */
  double slope();

  /** Learns from a step whose s'y can be had, up to rounding, from the slopes at its ends. */
  void update(Step step, DoubleSupplier curvature);
}
