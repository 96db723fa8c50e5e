package io.optim.leastsquares.internal.solver;

/** How long a step, in the scaled norm, the model is trusted for. */
final class TrustRegionRadiusUpdate {
  /** Below the first part of its predicted gain a step is poor, and above the second good. */
  static final double POOR_RATIO = 0.25;

  static final double GOOD_RATIO = 0.75;

  private static final double GROWTH = 2;

  /** A prediction this close to the truth shows a linear problem, and earns a leap. */
  private static final double LINEAR_RATIO_TOLERANCE = 1e-3;

  private static final double LINEAR_GROWTH = 10;

  /** The radius shrinks to the least point of a parabola along the step, within these parts. */
  private static final double MIN_SHRINK_FACTOR = 0.1;

  private static final double MAX_SHRINK_FACTOR = 0.5;

  /** A start that explains less than this part of the residuals says nothing of the sizes. */
  private static final double MIN_START_FRACTION = 1e-6;

  private TrustRegionRadiusUpdate() {}

  /** The size of the start, ‖D x‖; or else what it takes to cancel the residuals, ‖r‖. */
  static double initial(double startNorm, double residualNorm) {
    return startNorm > MIN_START_FRACTION * residualNorm ? startNorm : residualNorm;
  }

  /** After a poor step of this length, with the given slope of f along it and fall at its end. */
  static double shrunk(double length, double slope, double reduction) {
    double minimizer = slope / (2 * (reduction + slope));
    return length
        * (minimizer > MIN_SHRINK_FACTOR
            ? Math.min(minimizer, MAX_SHRINK_FACTOR)
            : MIN_SHRINK_FACTOR);
  }

  /** After a step of this length that won the given part, not poor, of its predicted gain. */
  static double grown(double radius, double length, double ratio) {
    return ratio < GOOD_RATIO
        ? radius
        : Math.max(
            radius,
            length * (Math.abs(ratio - 1) < LINEAR_RATIO_TOLERANCE ? LINEAR_GROWTH : GROWTH));
  }
}
