package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;

/**
 * The step h of one column of a differenced Jacobian. With the first and second differences D₁ and
 * D₂ over it, the column is off by about (D₂/D₁)² from curvature and by noise/D₁. The first grows
 * as h² and the second as 1/h, and the step is right where they meet.
 */
final class JacobianColumnStep {
  private static final double FIRST_RELATIVE_STEP = Math.cbrt(Vectors.EPSILON);

  /** A column with this error, or a step within this factor of the best, is good enough. */
  private static final double TARGET_ERROR = 1e-9;

  private static final double SLACK_FACTOR = 4;
  private static final double MAX_STEP_FACTOR = 1e3;

  /** Above this D₂/D₁ a step shows nothing: it spans a whole feature, or only noise. */
  private static final double MAX_DIFFERENCE_RATIO = 0.3;

  /** A step of fewer last places is mostly the rounding of x. */
  private static final double MIN_STEP_ULPS = 16;

  /** A step beyond this part of the variable's size, or of 1, tells nothing of the slope at x. */
  private static final double MAX_RELATIVE_STEP = 0.1;

  private double h = Double.NaN;
  private double shortest;
  private double longest;
  private double boundaryStep;
  private double noise;
  private double lastRatio;
  private double tooShort;
  private double tooLong;
  private double firstStep;
  private double initialSecondDifference;

  /** Begins the search at a new place, from the step that served last. */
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

  /** Takes D₁/h, D₂/h and the size of the terms, and returns whether to try another step. */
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
      // Shorter steps were no straighter, so they have met noise or the function's resolution.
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
