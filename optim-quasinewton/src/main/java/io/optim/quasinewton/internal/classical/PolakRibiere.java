package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.message.Localizable;

/** The conjugate gradient formula of Polak and Ribière (1969), β = g+'y / g'g. */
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
