package io.optim.derivativefree;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.derivativefree.internal.standard.HybridMethod;
import io.optim.stopping.Stop;

/**
 * The default local method for a function that is noisy, has kinks or steps, or is not defined
 * everywhere.
 */
public final class DerivativeFree {
  private DerivativeFree() {}

  /**
   * A trust region on a quadratic model of sampled values, which turns to other searches at a kink.
   * In noise its answer is the point that the model supports, and not the luckiest value seen. It
   * honours bounds, and may improve between releases.
   */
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
      return Optimizer.of(HybridMethod.standard(), rule);
    }
  }
}
