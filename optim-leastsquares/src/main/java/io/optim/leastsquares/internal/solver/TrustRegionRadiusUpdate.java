package io.optim.leastsquares.internal.solver;

/**
 * Chooses the trust-region radius of {@link LevenbergMarquardt}, which bounds the scaled step ‖D
 * d‖. The update depends on the ratio of a step's actual reduction to its predicted reduction.
 */
final class TrustRegionRadiusUpdate {
  /** Below this ratio a step is poor, and the radius shrinks. */
  static final double POOR_RATIO = 0.25;

  /** From this ratio on a step is good, and the radius may grow. */
  static final double GOOD_RATIO = 0.75;

  /** After a good step, the radius is at least this many times the step's length. */
  private static final double GROWTH = 2;

  /** A ratio this close to 1 shows that the problem is almost linear. */
  private static final double LINEAR_RATIO_TOLERANCE = 1e-3;

  /** Replaces {@link #GROWTH} when the problem is almost linear. */
  private static final double LINEAR_GROWTH = 10;

  /** After a poor step, the radius is at least this fraction of the step's length. */
  private static final double MIN_SHRINK_FACTOR = 0.1;

  /** After a poor step, the radius is at most this fraction of the step's length. */
  private static final double MAX_SHRINK_FACTOR = 0.5;

  /**
   * A start whose scaled norm is below this fraction of ‖r‖ says nothing about the variables'
   * sizes.
   */
  private static final double MIN_START_FRACTION = 1e-6;

  private TrustRegionRadiusUpdate() {}

  /**
   * Returns the first radius. It is the scaled norm of the start, ‖D x‖, unless that is negligible.
   * It is then ‖r‖, the scaled length of a step that could cancel the residuals.
   */
  static double initial(double startNorm, double residualNorm) {
    return startNorm > MIN_START_FRACTION * residualNorm ? startNorm : residualNorm;
  }

  /**
   * Returns the radius after a poor step. Within the limits on shrinking, it is the distance to the
   * minimum of the parabola that matches the slope of f along the step and the actual reduction.
   */
  static double shrunk(double length, double slope, double reduction) {
    double minimizer = slope / (2 * (reduction + slope));
    return length
        * (minimizer > MIN_SHRINK_FACTOR
            ? Math.min(minimizer, MAX_SHRINK_FACTOR)
            : MIN_SHRINK_FACTOR);
  }

  /** Returns the radius after a step that was not poor, given the step's length and its ratio. */
  static double grown(double radius, double length, double ratio) {
    return ratio < GOOD_RATIO
        ? radius
        : Math.max(
            radius,
            length * (Math.abs(ratio - 1) < LINEAR_RATIO_TOLERANCE ? LINEAR_GROWTH : GROWTH));
  }
}
