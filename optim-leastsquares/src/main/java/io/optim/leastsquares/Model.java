package io.optim.leastsquares;

/** A model written in Java. The fit takes its derivatives by finite differences. */
@FunctionalInterface
public interface Model {
  /**
   * Returns the model's value in one row, or NaN where the model is not defined. An implementation
   * must not keep either array.
   *
   * @param x the row's value in each column, in the order in which the columns were given
   * @param parameters the parameters in the order in which they were named, always within their
   *     bounds
   */
  double value(double[] x, double[] parameters);
}
