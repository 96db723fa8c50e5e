package io.optim.quasinewton.internal.classical;

/** β = g+'y / g'g. Polak and Ribière (1969). */
public record PolakRibiere() implements ConjugateGradient.Beta {
  @Override
  public double of(double gg, double gNextGNext, double gNextY) {
    return gNextY / gg;
  }

  @Override
  public String name() {
    return "Polak–Ribière";
  }
}
