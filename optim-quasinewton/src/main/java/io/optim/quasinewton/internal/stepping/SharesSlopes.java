package io.optim.quasinewton.internal.stepping;

import io.optim.quasinewton.Step;

/** A direction that trades slopes with the search, which saves passes over long vectors. */
public interface SharesSlopes {
  /** g'd for the direction last computed, or NaN if it is not known. */
  double slope();

  /** Learns from a step whose s'y is known, up to rounding, from the slopes at its ends. */
  void update(Step step, double curvature);
}
