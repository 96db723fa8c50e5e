package io.optim.derivativefree;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.DerivativeFreeMethod;
import io.optim.derivativefree.internal.direct.BrentStepper;
import io.optim.stopping.Stop;

/** Brent's method for one variable: parabolas, safeguarded by golden sections. */
public final class Brent {
  private Brent() {}

  /** It searches between the bounds, and from the start towards a side that has none. */
  public static Optimizer standard() {
    return builder().build();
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
      return Optimizer.of(
          new DerivativeFreeMethod(DerivativeFreeMessages.BRENT, BrentStepper::new), rule);
    }
  }
}
