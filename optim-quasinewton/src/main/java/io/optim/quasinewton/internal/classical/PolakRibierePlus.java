package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.Localizable;

/** The conjugate gradient formula PR+ of Gilbert and Nocedal (1992), β = max(g+'y / g'g, 0). */
public record PolakRibierePlus() implements NonlinearConjugateGradient.Beta {
  @Override
  public double of(double gg, double gNextGNext, double gNextY) {
    return Math.max(gNextY / gg, 0);
  }

  @Override
  public Localizable name() {
    return DirectionMessages.POLAK_RIBIERE_PLUS;
  }
}
