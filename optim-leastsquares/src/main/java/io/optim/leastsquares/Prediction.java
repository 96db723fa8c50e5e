package io.optim.leastsquares;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.leastsquares.internal.statistics.Covariance;

/**
 * The value of a fitted model at one point, with its confidence and prediction bands. A figure that
 * the fit cannot give is NaN.
 */
public final class Prediction {
  private final double value;
  private final double error;
  private final double rmsSigma;
  private final Covariance covariance;

  Prediction(double value, double error, double rmsSigma, Covariance covariance) {
    this.value = value;
    this.error = error;
    this.rmsSigma = rmsSigma;
    this.covariance = covariance;
  }

  /** Returns the model's value. */
  public double value() {
    return value;
  }

  /**
   * Returns the standard error of the value, √(g'Cg), where C is the covariance of the parameters
   * and g is the model's gradient with respect to them.
   */
  public double error() {
    return error;
  }

  /** Returns the interval that holds the true curve at this point, at a level such as 0.95. */
  public Range confidenceBand(double level) {
    return Range.around(value, covariance.quantile(level) * error);
  }

  /**
   * Returns the interval that will hold a new observation at this point, at a level such as 0.95.
   * If the fit has sigmas, the observation is taken to have their root mean square as its sigma.
   */
  public Range predictionBand(double level) {
    return predictionBand(level, rmsSigma);
  }

  /**
   * Returns the interval that will hold a new observation with the given sigma. In a fit without
   * sigmas, every row has a sigma of 1.
   */
  public Range predictionBand(double level, double sigma) {
    double scatter = Checks.positive(literal("sigma"), sigma) * covariance.scatter();
    return Range.around(value, covariance.quantile(level) * Math.hypot(error, scatter));
  }

  @Override
  public String toString() {
    return FitReport.withError(value, error);
  }
}
