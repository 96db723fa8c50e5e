package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.Localizable;

/** β = g+'y / g'g. Polak and Ribière (1969). */
public record PolakRibiere() implements NonlinearConjugateGradient.Beta {
  @Override
  public double of(double gg, double gNextGNext, double gNextY) {
    return gNextY / gg;
  }

  @Override
  public Localizable name() {
    return DirectionMessages.POLAK_RIBIERE;
  }
}
