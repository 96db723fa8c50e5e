package io.optim.leastsquares;

import io.optim.core.internal.message.Numbers;

/**
 * An interval of confidence. An open end is infinite; both are NaN if the fit cannot give one.
 *
 * @param lower its lower end
 * @param upper its upper end
 */
public record Range(double lower, double upper) {
  static Range around(double middle, double halfWidth) {
    return new Range(middle - halfWidth, middle + halfWidth);
  }

  /** Whether the value lies in it, its ends included. */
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
