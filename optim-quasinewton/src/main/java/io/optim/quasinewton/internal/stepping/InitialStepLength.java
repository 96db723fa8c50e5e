package io.optim.quasinewton.internal.stepping;

import io.optim.linesearch.Line;

/** Chooses the step length that a line search tries first. */
@FunctionalInterface
public interface InitialStepLength {
  /**
   * Returns a positive t for a line whose slope at 0 is negative. The other arguments are the
   * accepted step and the initial slope of the previous search, or NaN if there was none.
   */
  double along(Line line, double lastStep, double lastSlope);
}
