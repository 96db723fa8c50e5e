package io.optim.leastsquares.internal.solver;

/** How long a step, in the scaled norm, the model is trusted for. */
final class TrustRegionRadiusUpdate {
  /** Below the first part of its predicted gain a step is poor, and above the second good. */
  static final double POOR = 0.25;

  static final double GOOD = 0.75;

  private static final double GROWTH = 2;

  /** A prediction this close to the truth shows a linear problem, and earns a leap. */
  private static final double EXACT = 1e-3;

  private static final double LEAP = 10;

  /** The radius shrinks to the least point of a parabola along the step, within these parts. */
  private static final double LEAST_KEPT = 0.1;

  private static final double MOST_KEPT = 0.5;

  /** A start that explains less than this part of the residuals says nothing of the sizes. */
  private static final double TELLING = 1e-6;

  private TrustRegionRadiusUpdate() {}

  /** The size of the start, ‖D x‖; or else what it takes to cancel the residuals, ‖r‖. */
  static double first(double start, double residuals) {
    return start > TELLING * residuals ? start : residuals;
  }

  /** After a poor step of this length, with the given slope of f along it and fall at its end. */
  static double shrunk(double length, double slope, double gain) {
    double least = slope / (2 * (gain + slope));
    return length * (least > LEAST_KEPT ? Math.min(least, MOST_KEPT) : LEAST_KEPT);
  }

  /** After a step of this length that won the given part, not poor, of its predicted gain. */
  static double grown(double radius, double length, double part) {
    return part < GOOD
        ? radius
        : Math.max(radius, length * (Math.abs(part - 1) < EXACT ? LEAP : GROWTH));
  }
}
