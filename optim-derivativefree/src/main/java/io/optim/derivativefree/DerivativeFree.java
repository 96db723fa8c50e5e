package io.optim.derivativefree;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.derivativefree.internal.standard.Campaign;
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
    return stoppedBy(Stop.converged());
  }

  /** The same, with another stopping rule. */
  public static Optimizer stoppedBy(StopRule rule) {
    return Optimizer.of(Campaign.method(false), rule);
  }
}
