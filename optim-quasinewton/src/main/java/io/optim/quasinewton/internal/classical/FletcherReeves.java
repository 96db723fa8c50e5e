package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.Localizable;
import io.optim.quasinewton.Restart;

/** β = g+'g+ / g'g. Fletcher and Reeves (1964). */
public record FletcherReeves() implements NonlinearConjugateGradient.Beta {
  @Override
  public double of(double gg, double gNextGNext, double gNextY) {
    return gNextGNext / gg;
  }

  /** After a short step β stays near 1, and so the steps stay short until a restart. */
  @Override
  public Restart restart() {
    return Restart.powell();
  }

  @Override
  public Localizable name() {
    return DirectionMessages.FLETCHER_REEVES;
  }
}
