package io.optim.derivativefree.internal.standard;

import io.optim.core.Method;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.DerivativeFreeMethod;

/**
 * Creates the standard derivative-free method. This is the only internal class of the module that
 * another module uses.
 */
public final class HybridMethod {
  private HybridMethod() {}

  /** Returns the method behind {@code DerivativeFree.standard()}. */
  public static Method standard() {
    return new DerivativeFreeMethod(
        DerivativeFreeMessages.STANDARD_METHOD,
        f -> new HybridSearch(f, new KinkRestarts(f, false, false)));
  }

  /**
   * Returns the variant that takes over when descent has failed. Along a kink it uses the gradient
   * that the function gives, which saves n calls in each iteration.
   *
   * @param startsOnKink whether the start is known to lie on a kink, where a quadratic model would
   *     waste evaluations; the method then begins with Shor's r-algorithm, unless it finds a ripple
   */
  public static Method afterDescent(boolean startsOnKink) {
    return new DerivativeFreeMethod(
        DerivativeFreeMessages.STANDARD_METHOD,
        f -> new HybridSearch(f, new KinkRestarts(f, startsOnKink, f.hasGradient())));
  }
}
