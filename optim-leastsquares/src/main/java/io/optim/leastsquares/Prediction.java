package io.optim.leastsquares;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.leastsquares.internal.statistics.Covariance;

/** The fitted model at one place, with its bands. A figure that the fit cannot give is NaN. */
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

  /** The model's value. */
  public double value() {
    return value;
  }

  /** Its standard error, √(g'Cg), where g is its gradient in the parameters. */
  public double error() {
    return error;
  }

  /** Where the true curve lies here, at a level such as 0.95. */
  public Range confidenceBand(double level) {
    return Range.around(value, covariance.quantile(level) * error);
  }

  /**
   * Where a new observation will lie here. If the fit has sigmas, it is taken to have their rms.
   */
  public Range predictionBand(double level) {
    return predictionBand(level, rmsSigma);
  }

  /**
   * Where a new observation with this sigma will lie here. In a fit without sigmas, a row's is 1.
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
