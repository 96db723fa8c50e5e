package io.optim.leastsquares;

/** A model written in Java. Its slopes are taken by finite differences. */
@FunctionalInterface
public interface Model {
  /**
   * The value in one row, or NaN where it is not defined. Keep neither array.
   *
   * @param x the row's value in each column, in the order in which the columns were given
   * @param parameters in the order in which they were named, and always within their bounds
   */
  double value(double[] x, double[] parameters);
}
