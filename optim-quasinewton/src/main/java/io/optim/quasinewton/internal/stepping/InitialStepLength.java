package io.optim.quasinewton.internal.stepping;

import io.optim.linesearch.Line;

/** Chooses the step that a search tries first. */
@FunctionalInterface
public interface InitialStepLength {
  /**
   * A positive t along a line that falls at 0. The last search's t and slope at 0 are NaN if there
   * was none.
   */
  double along(Line line, double lastStep, double lastSlope);
}
