package io.optim.leastsquares;

import io.optim.core.internal.message.Numbers;

/**
 * A confidence interval. An open end is infinite, and both ends are NaN if the fit cannot give the
 * interval.
 *
 * @param lower the lower end
 * @param upper the upper end
 */
public record Range(double lower, double upper) {
  static Range around(double middle, double halfWidth) {
    return new Range(middle - halfWidth, middle + halfWidth);
  }

  /** Returns whether the value lies in the interval, including its ends. */
  public boolean contains(double value) {
    return value >= lower && value <= upper;
  }

  @Override
  public String toString() {
    return Numbers.format(lower, FitReport.DIGITS)
        + " to "
        + Numbers.format(upper, FitReport.DIGITS);
  }
}
