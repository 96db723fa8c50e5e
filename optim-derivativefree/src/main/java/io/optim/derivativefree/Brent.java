package io.optim.derivativefree;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.derivativefree.internal.LocalMethod;
import io.optim.derivativefree.internal.direct.BrentStepper;
import io.optim.stopping.Stop;

/** Brent's method for one variable: parabolas, safeguarded by golden sections. */
public final class Brent {
  private Brent() {}

  /** It searches between the bounds, and from the start towards a side that has none. */
  public static Optimizer standard() {
    return stoppedBy(Stop.converged());
  }

  /** The same, with another stopping rule. */
  public static Optimizer stoppedBy(StopRule rule) {
    return Optimizer.of(new LocalMethod("Brent's method", BrentStepper::new), rule);
  }
}
