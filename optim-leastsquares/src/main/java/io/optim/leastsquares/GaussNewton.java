package io.optim.leastsquares;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.leastsquares.internal.solver.GaussNewtonStep;
import io.optim.leastsquares.internal.solver.LeastSquaresMessages;
import io.optim.leastsquares.internal.solver.LeastSquaresMethod;
import io.optim.stopping.Stop;

/**
 * The Gauss–Newton method. Its step is x+ = x + d, where d minimises ‖J d + r‖ for the residuals r
 * and their Jacobian J, so that d = −(J'J)⁻¹ J'r. If J is rank-deficient, d is the shortest such
 * step after J's columns are scaled to length 1. The method refuses problems with bounds.
 */
public final class GaussNewton {
  private GaussNewton() {}

  /** Returns a builder that is set to full steps and the default stopping rule. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the settings of the Gauss–Newton method. */
  public static final class Builder {
    private boolean halving;
    private StopRule rule = Stop.converged();

    private Builder() {}

    /** Moves to x + t d for the first t of 1, ½, ¼, ... that lowers f. By default t is always 1. */
    public Builder halvingSteps() {
      halving = true;
      return this;
    }

    /** Sets the stopping rule. The default is {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** Returns the optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      boolean halves = halving;
      return Optimizer.of(
          new LeastSquaresMethod(
              halves
                  ? LeastSquaresMessages.GAUSS_NEWTON_WITH_HALVING
                  : LeastSquaresMessages.GAUSS_NEWTON,
              true,
              (f, start) -> new GaussNewtonStep(f, halves)),
          rule);
    }
  }
}
