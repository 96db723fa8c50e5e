package io.optim.leastsquares;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.leastsquares.internal.solver.LeastSquaresMethod;
import io.optim.stopping.Stop;

/**
 * The default method for a sum of squares that is given as {@link
 * io.optim.core.function.Residuals}. It is a scaled trust-region Levenberg–Marquardt method that
 * works on an orthogonal factorisation of the Jacobian. It honours bounds, accepts a Jacobian of
 * any rank, and estimates the curvature that large residuals add.
 */
public final class LeastSquares {
  private static final Optimizer STANDARD = builder().build();

  private LeastSquares() {}

  /** Returns the method with its own convergence test. Its steps may improve between releases. */
  public static Optimizer standard() {
    return STANDARD;
  }

  /** Returns a builder, with which the method can be given another stopping rule. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the settings of the method. */
  public static final class Builder {
    private StopRule rule = Stop.converged();

    private Builder() {}

    /** Sets the stopping rule. The default is {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** Returns the optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      return LeastSquaresMethod.standard(rule);
    }
  }
}
