package io.optim.derivativefree;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.DerivativeFreeMethod;
import io.optim.derivativefree.internal.direct.BrentStepper;
import io.optim.stopping.Stop;

/**
 * Brent's method for a function of one variable. It steps to the vertex of an interpolating
 * parabola when that is safe, and makes a golden section step otherwise.
 */
public final class Brent {
  private Brent() {}

  /**
   * Returns Brent's method with the default stopping rule. It searches between the bounds. If a
   * bound is infinite, it first brackets a minimum by lengthening steps from the start.
   */
  public static Optimizer standard() {
    return builder().build();
  }

  /** Returns a builder, with which the method can be given another stopping rule. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the settings of Brent's method. */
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
      return Optimizer.of(
          new DerivativeFreeMethod(DerivativeFreeMessages.BRENT, BrentStepper::new), rule);
    }
  }
}
