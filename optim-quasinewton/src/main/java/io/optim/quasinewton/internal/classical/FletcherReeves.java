package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.Localizable;
import io.optim.quasinewton.Restart;

/** The conjugate gradient formula of Fletcher and Reeves (1964), β = g+'g+ / g'g. */
public record FletcherReeves() implements NonlinearConjugateGradient.Beta {
  @Override
  public double of(double gg, double gNextGNext, double gNextY) {
    return gNextGNext / gg;
  }

  /**
   * Returns Powell's restart. After a short step β stays near 1, so the steps would stay short
   * until the next restart.
   */
  @Override
  public Restart restart() {
    return Restart.powell();
  }

  @Override
  public Localizable name() {
    return DirectionMessages.FLETCHER_REEVES;
  }
}
