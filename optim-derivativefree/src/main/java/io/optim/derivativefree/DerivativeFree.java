package io.optim.derivativefree;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.derivativefree.internal.standard.HybridMethod;
import io.optim.stopping.Stop;

/**
 * The default local method for a function that is noisy, has kinks or steps, or is not defined
 * everywhere. It uses only the values of the function.
 */
public final class DerivativeFree {
  private DerivativeFree() {}

  /**
   * Returns the method with the default stopping rule. It is a trust-region method on a quadratic
   * model of sampled values, and switches to direct searches at a kink. If the function is noisy,
   * the result is the point that the model supports, which need not have the lowest value seen. The
   * method honours bounds, and may improve between releases.
   */
  public static Optimizer standard() {
    return builder().build();
  }

  /** Returns a builder, with which the method can be given another stopping rule. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the settings of the derivative-free method. */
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
      return Optimizer.of(HybridMethod.standard(), rule);
    }
  }
}
