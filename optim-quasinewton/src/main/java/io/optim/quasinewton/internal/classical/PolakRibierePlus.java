package io.optim.quasinewton.internal.classical;

/** β = max(g+'y / g'g, 0). Gilbert and Nocedal (1992). */
public record PolakRibierePlus() implements ConjugateGradient.Beta {
  @Override
  public double of(double gg, double gNextGNext, double gNextY) {
    return Math.max(gNextY / gg, 0);
  }

  @Override
  public String name() {
    return "Polak–Ribière+";
  }
}
