package io.optim.leastsquares;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.leastsquares.internal.solver.LeastSquaresMethod;
import io.optim.stopping.Stop;

/**
 * The default method for a sum of squares, given as {@link io.optim.core.function.Residuals}: a
 * scaled trust-region Levenberg–Marquardt method on an orthogonal factorisation. It honours bounds,
 * takes a Jacobian of any rank, and learns the curvature that large residuals add.
 */
public final class LeastSquares {
  private static final Optimizer STANDARD = builder().build();

  private LeastSquares() {}

  /** The method with its own test of convergence. Its steps may improve between releases. */
  public static Optimizer standard() {
    return STANDARD;
  }

  /** A builder, to give the method another stopping rule. */
  public static Builder builder() {
    return new Builder();
  }

  /** The settings of the method. */
  public static final class Builder {
    private StopRule rule = Stop.converged();

    private Builder() {}

    /** The stopping rule, in place of {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** The optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      return LeastSquaresMethod.standard(rule);
    }
  }
}
