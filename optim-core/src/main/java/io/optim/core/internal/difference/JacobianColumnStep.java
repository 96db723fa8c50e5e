package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;

/**
 * Searches for the step h of one column of a differenced Jacobian.
 *
 * <p>Let D₁ and D₂ be the norms of the first and second differences over h. The column's relative
 * truncation error is about (D₂/D₁)², which grows as h², and its relative error from noise is
 * noise/D₁, which grows as 1/h. The step is right where the two are equal.
 */
final class JacobianColumnStep {
  /**
   * The first step, as a fraction of the variable's size. ε^⅓ is the best step for a central
   * difference of a well-scaled function.
   */
  private static final double FIRST_RELATIVE_STEP = Math.cbrt(Vectors.EPSILON);

  /**
   * A column with this relative error is accepted at once. It is not far above ε^⅔, the least error
   * of a central difference.
   */
  private static final double TARGET_ERROR = 1e-9;

  /** A step within this factor of the best is accepted, because the error changes slowly there. */
  private static final double SLACK_FACTOR = 4;

  /**
   * The largest factor by which one adjustment changes the step, since the estimates of the errors
   * are poor far from the best step.
   */
  private static final double MAX_STEP_FACTOR = 1e3;

  /**
   * Above this D₂/D₁ the differences say nothing of the slope: the step spans a whole feature of
   * the function, or shows only noise.
   */
  private static final double MAX_DIFFERENCE_RATIO = 0.3;

  /** The shortest step, in units in the last place of x. A shorter one is mostly rounding error. */
  private static final double MIN_STEP_ULPS = 16;

  /**
   * The longest step, as a fraction of the variable's size or of 1. A longer one says nothing of
   * the slope at x.
   */
  private static final double MAX_RELATIVE_STEP = 0.1;

  private double h = Double.NaN;
  private double shortest;
  private double longest;

  /** The step of a one-sided difference, for an x on the edge of the function's domain. */
  private double boundaryStep;

  private double noise;

  /** D₂/D₁ before the last adjustment if that shortened the step, and otherwise NaN. */
  private double lastRatio;

  private double tooShort;
  private double tooLong;
  private double firstStep;
  private double initialSecondDifference;

  /** Begins the search at a new point, starting from the last step that was used. */
  void begin(double x, double size) {
    shortest = MIN_STEP_ULPS * Math.ulp(Vectors.magnitude(x, Double.MIN_NORMAL));
    boundaryStep = Math.sqrt(Vectors.EPSILON) * (x == 0 ? size : Math.abs(x));
    longest = MAX_RELATIVE_STEP * Math.max(1, size);
    h = clamp(Double.isNaN(h) ? FIRST_RELATIVE_STEP * size : h);
    lastRatio = Double.NaN;
    initialSecondDifference = Double.NaN;
    firstStep = h;
    tooShort = 0;
    tooLong = Double.POSITIVE_INFINITY;
  }

  double length() {
    return h;
  }

  /**
   * Adjusts h, and returns whether it has changed, so that the differences must be taken again.
   *
   * @param slope D₁/h
   * @param slopeChange D₂/h
   * @param termSize the size of the terms of the function, which sets its rounding error
   */
  boolean adjust(double slope, double slopeChange, double termSize) {
    if (!Double.isFinite(slopeChange) && Double.isFinite(slope)) {
      // One side is outside the domain. If a short step leaves it too, x is on its edge.
      return h > boundaryStep && moveTo(Math.max(boundaryStep, h / MAX_STEP_FACTOR));
    }
    double second = slopeChange * h;
    double ratio = slopeChange / slope;
    initialSecondDifference =
        Double.isFinite(initialSecondDifference) ? initialSecondDifference : second;
    boolean exhausted = second == 0 || h == shortest;
    if (Double.isFinite(initialSecondDifference)
        && (lastRatio < MAX_DIFFERENCE_RATIO
            ? ratio > lastRatio || slope == 0
            : lastRatio >= MAX_DIFFERENCE_RATIO && exhausted && !(ratio < MAX_DIFFERENCE_RATIO))) {
      // A shorter step did not reduce D₂/D₁, so D₂ is noise or the function's resolution.
      noise = initialSecondDifference;
      tooShort = 0;
      tooLong = Double.POSITIVE_INFINITY;
      lastRatio = Double.NaN;
      return moveTo(firstStep * SLACK_FACTOR * SLACK_FACTOR);
    }
    double noiseBound = Math.max(noise, Vectors.EPSILON * termSize);
    double noiseError = noiseBound / (slope * h);
    double truncationError = second <= SLACK_FACTOR * noiseBound ? 0 : ratio * ratio;
    double factor =
        truncationError == 0
            ? (slope == 0
                ? MAX_STEP_FACTOR
                : SLACK_FACTOR * SLACK_FACTOR * noiseError / TARGET_ERROR)
            : ratio < MAX_DIFFERENCE_RATIO ? Math.cbrt(noiseError / truncationError) : 0;
    if (truncationError + noiseError <= TARGET_ERROR
        || (factor > 1 / SLACK_FACTOR && factor < SLACK_FACTOR)
        || tooLong <= SLACK_FACTOR * tooShort) {
      return false;
    }
    lastRatio = factor < 1 ? ratio : Double.NaN;
    tooShort = factor < 1 ? tooShort : h;
    tooLong = factor < 1 ? h : tooLong;
    double next = h * Math.max(1 / MAX_STEP_FACTOR, Math.min(MAX_STEP_FACTOR, factor));
    return moveTo(
        next >= SLACK_FACTOR * tooShort && next <= tooLong / SLACK_FACTOR
            ? next
            : Math.sqrt(tooShort) * Math.sqrt(tooLong));
  }

  private boolean moveTo(double step) {
    double last = h;
    h = clamp(step);
    return h != last;
  }

  private double clamp(double step) {
    return Math.max(shortest, Math.min(longest, step));
  }
}
