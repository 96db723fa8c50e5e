package io.optim.core.internal.convergence;

import io.optim.core.Point;
import io.optim.core.internal.difference.SignalToNoise;

/**
 * Tells real changes in f from noise near a point. Measuring the noise costs evaluations, so it is
 * assumed to be the rounding of f until a decision depends on it.
 */
final class NoiseBound {
  /**
   * The noise bound in standard deviations. Two values seldom differ by more, even if the deviation
   * was measured too low.
   */
  private static final double BOUND_IN_DEVIATIONS = 8;

  /**
   * Noise up to this fraction of the variation of f is put down to rounding. The terms of f are as
   * large as its variation, and cancellation loses some of their digits.
   */
  private static final double MAX_CANCELLATION_FRACTION = 1e-9;

  /**
   * Noise up to this multiple of the negligible reduction hides nothing of interest, whatever its
   * source.
   */
  private static final double HARMLESS_NOISE_FACTOR = 1e3;

  /**
   * The variation of f over the variables' sizes is extrapolated quadratically from a step of this
   * relative length.
   */
  private static final double VARIATION_STEP = 0.1;

  /**
   * The factor by which the measured noise must exceed the assumed noise to count as worse. The
   * measurement is too rough for a smaller excess to mean anything.
   */
  private static final double UNDERESTIMATE_FACTOR = 2;

  private final Point at;
  private final double totalDecrease;
  private boolean measured;
  private double variation = Double.NaN;

  NoiseBound(Point at, double totalDecrease, boolean measured) {
    this.at = at;
    this.totalDecrease = totalDecrease;
    this.measured = measured;
  }

  /** Returns the largest change in f near a point that may be noise alone, measuring the noise. */
  static double bound(Point at) {
    return BOUND_IN_DEVIATIONS * at.noise();
  }

  /** Returns the noise bound at this point, measuring the noise if that has not been done. */
  double bound() {
    measured = true;
    return bound(at);
  }

  /** Returns the noise bound as far as it is known, without evaluating f. */
  double assumedBound() {
    return BOUND_IN_DEVIATIONS * deviation();
  }

  /** Measures the noise, and returns whether it is clearly more than was assumed. */
  boolean isWorseThanAssumed() {
    double assumed = assumedBound();
    return bound() > UNDERESTIMATE_FACTOR * assumed;
  }

  /**
   * Returns the standard deviation of the noise if it has been measured, and otherwise half a unit
   * in the last place of f.
   */
  double deviation() {
    return measured ? at.noise() : Math.ulp(at.value()) / 2;
  }

  /**
   * Returns a rise in f that is well above the noise, and yet small enough for f to be quadratic.
   */
  double significantRise() {
    return SignalToNoise.of(deviation(), at.value(), totalDecrease).forCurvature();
  }

  /**
   * Returns whether a change is a decrease beyond the noise, which is measured only if it matters.
   */
  boolean isDecrease(double change) {
    return change < -assumedBound() && change < -bound();
  }

  /**
   * Returns whether the noise is known to be far above what rounding explains. This may cost one
   * evaluation.
   */
  boolean exceedsRounding(CandidatePoint candidate) {
    if (deviation() <= SignalToNoise.ROUNDING_ULPS * Math.ulp(at.value())
        || deviation() <= HARMLESS_NOISE_FACTOR * candidate.negligibleReduction) {
      return false;
    }
    if (Double.isNaN(variation)) {
      double[] v = candidate.irregularDirection();
      variation = Math.abs(candidate.change(VARIATION_STEP, v)) / (VARIATION_STEP * VARIATION_STEP);
    }
    return deviation()
        > MAX_CANCELLATION_FRACTION * (Double.isFinite(variation) ? variation : totalDecrease);
  }
}
