package io.optim.core.function;

/** A function of real variables. A method that needs derivatives takes finite differences. */
@FunctionalInterface
public interface Objective {
  /**
   * Returns f(x), or NaN or +∞ where f is not defined. The function may overwrite the array. The
   * array is used again for later calls, so copy it if you want to keep it.
   */
  double value(double[] x);

  /**
   * Throws {@link IllegalArgumentException} if the function does not take this many variables. By
   * default it takes any number.
   */
  default void checkDimension(int dimension) {}
}
