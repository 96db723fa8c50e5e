package io.optim.examples;

import io.optim.leastsquares.Fit;

/**
 * Fits the Michaelis–Menten law without starting values, and gives standard errors. The data are
 * Treloar's (1974) for cells treated with puromycin, as printed by Bates and Watts (1988).
 */
public final class EnzymeFit {
  private EnzymeFit() {}

  static Fit solve() {
    double[] concentration = {0.02, 0.02, 0.06, 0.06, 0.11, 0.11, 0.22, 0.22, 0.56, 0.56, 1.1, 1.1};
    double[] rate = {76, 47, 97, 107, 123, 139, 159, 152, 191, 201, 207, 200};
    return Fit.model("Vmax*c / (K + c)").column("c", concentration).observed(rate).solve();
  }

  /** Prints the parameters and their standard errors. */
  public static void main(String[] args) {
    System.out.println(solve());
  }
}
