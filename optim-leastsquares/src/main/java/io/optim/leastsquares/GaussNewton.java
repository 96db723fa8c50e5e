package io.optim.leastsquares;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.leastsquares.internal.solver.GaussNewtonStep;
import io.optim.leastsquares.internal.solver.LeastSquaresMessages;
import io.optim.leastsquares.internal.solver.LeastSquaresMethod;
import io.optim.stopping.Stop;

/**
 * The Gauss–Newton method: x+ = x + d, where d minimises ‖J d + r‖, so that d = −(J'J)⁻¹ J'r. If J
 * lacks rank, d is the shortest such step, with J's columns scaled to length 1. It refuses bounds.
 */
public final class GaussNewton {
  private GaussNewton() {}

  /** A builder with whole steps and the default stopping rule. */
  public static Builder builder() {
    return new Builder();
  }

  /** The settings of the Gauss–Newton method. */
  public static final class Builder {
    private boolean halving;
    private StopRule rule = Stop.converged();

    private Builder() {}

    /** Takes x + t d for the first t of 1, ½, ¼, ... that lowers f, and not always t = 1. */
    public Builder halvingSteps() {
      halving = true;
      return this;
    }

    /** The stopping rule, in place of {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** The optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      boolean halves = halving;
      return Optimizer.of(
          new LeastSquaresMethod(
              halves
                  ? LeastSquaresMessages.GAUSS_NEWTON_WITH_HALVING
                  : LeastSquaresMessages.GAUSS_NEWTON,
              false,
              (f, start) -> new GaussNewtonStep(f, halves)),
          rule);
    }
  }
}
