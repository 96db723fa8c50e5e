package io.optim.quasinewton.internal.stepping;

import io.optim.core.Point;
import io.optim.quasinewton.Step;

/** Writes the {@link Step} that directions and restarts can only read. One serves one run. */
public interface StepWriter {
  /** The step of length zero at the start, whose direction will be written into d. */
  Step begin(Point start, double[] d);

  /** Makes it the next step, of length t. */
  void advance(Point from, Point to, double t);

  /** Lends it the marks of the variables that bounds hold. */
  void hold(boolean[] held);
}
