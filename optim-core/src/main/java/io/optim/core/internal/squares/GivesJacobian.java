package io.optim.core.internal.squares;

/** Residuals that come with their Jacobian. */
public interface GivesJacobian {
  /** Writes r, J by rows and 2 J'r, and returns ‖r‖². The first two arrive zeroed. */
  double evaluate(double[] x, double[] residuals, double[][] jacobian, double[] gradient);
}
