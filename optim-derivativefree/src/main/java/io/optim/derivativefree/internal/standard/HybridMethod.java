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
        DerivativeFreeMessages.STANDARD_METHOD, f -> new HybridSearch(f, false));
  }

  /**
   * Returns the variant for a start that is known to lie on a kink, where a quadratic model would
   * waste evaluations. It begins with Shor's r-algorithm instead, unless it finds a ripple. The
   * automatic choice of a method uses it when descent has reached a kink.
   */
  public static Method startingAtKink() {
    return new DerivativeFreeMethod(
        DerivativeFreeMessages.STANDARD_METHOD, f -> new HybridSearch(f, true));
  }
}
