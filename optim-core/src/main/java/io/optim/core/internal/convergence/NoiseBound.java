package io.optim.core.internal.convergence;

import io.optim.core.Point;
import io.optim.core.internal.difference.SignalToNoise;

/** What changes in f can be believed at a point. The noise is measured once it comes to matter. */
final class NoiseBound {
  /** Two values seldom differ by more deviations, even if the deviation was measured too low. */
  private static final double BOUND_IN_DEVIATIONS = 8;

  /** Cancellation loses some digits of the terms, which are as large as the swing of f. */
  private static final double MAX_CANCELLATION_FRACTION = 1e-9;

  /** Noise within this many worthless gains hides nothing of interest, whatever its source. */
  private static final double HARMLESS_NOISE_FACTOR = 1e3;

  /** The swing is extrapolated from a step of this part of the variables' sizes. */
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

  /** The greatest change in f near a point that may be noise alone. */
  static double bound(Point at) {
    return BOUND_IN_DEVIATIONS * at.noise();
  }

  /** That change, measured. */
  double bound() {
    measured = true;
    return bound(at);
  }

  /** The same if it has been measured, and until then that of f's last place. */
  double assumedBound() {
    return BOUND_IN_DEVIATIONS * deviation();
  }

  /** Measures the noise, and returns whether it is more than was assumed. */
  boolean isWorseThanAssumed() {
    double assumed = assumedBound();
    return bound() > UNDERESTIMATE_FACTOR * assumed;
  }

  double deviation() {
    return measured ? at.noise() : Math.ulp(at.value()) / 2;
  }

  /** A rise in f that stands clear of the noise, and is still local. */
  double significantRise() {
    return SignalToNoise.of(deviation(), at.value(), totalDecrease).forCurvature();
  }

  /** Whether a change in f is a fall beyond doubt. */
  boolean isDecrease(double change) {
    return change < -assumedBound() && change < -bound();
  }

  /** Whether the noise has been found to be far above what rounding explains. */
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
