package io.optim.core.internal;

/** A function that can guess its own scales and curvature, for the price of its first call. */
public interface GivesShape {
  /** With more variables, a matrix costs more than the calls that it saves. */
  int MOST_FOR_A_MATRIX = 500;

  /**
   * Writes each variable's typical size, and a positive definite guess of the inverse Hessian of ±f
   * if the matrix has rows. Both arrive zeroed, and stay so if it has no guess.
   */
  void shape(double[] x, double[] scales, double[][] inverseHessian);
}
