package io.optim.core.internal.convergence;

import io.optim.core.Point;
import io.optim.core.internal.difference.Contrast;

/** What changes in f can be believed at a point. The noise is measured once it comes to matter. */
final class Noise {
  /** Two values seldom differ by more deviations, even if the deviation was measured too low. */
  private static final double DEVIATIONS = 8;

  /** Cancellation loses some digits of the terms, which are as large as the swing of f. */
  private static final double LOUD_PART = 1e-9;

  /** Noise within this many worthless gains hides nothing of interest, whatever its source. */
  private static final double LOUD_WORTH = 1e3;

  /** The swing is extrapolated from a step of this part of the variables' sizes. */
  private static final double SWING_STEP = 0.1;

  /**
   * The factor by which the measured noise must exceed the assumed noise to count as worse. The
   * measurement is too rough for a smaller excess to mean anything.
   */
  private static final double UNDERESTIMATE_FACTOR = 2;

  private final Point at;
  private final double fall;
  private boolean measured;
  private double swing = Double.NaN;

  Noise(Point at, double fall, boolean measured) {
    this.at = at;
    this.fall = fall;
    this.measured = measured;
  }

  /** The greatest change in f near a point that may be noise alone. */
  static double blur(Point at) {
    return DEVIATIONS * at.noise();
  }

  /** That change, measured. */
  double blur() {
    measured = true;
    return blur(at);
  }

  /** The same if it has been measured, and until then that of f's last place. */
  double assumedBlur() {
    return DEVIATIONS * deviation();
  }

  /** Measures the noise, and returns whether it is more than was assumed. */
  boolean isWorseThanAssumed() {
    double assumed = assumedBlur();
    return blur() > UNDERESTIMATE_FACTOR * assumed;
  }

  double deviation() {
    return measured ? at.noise() : Math.ulp(at.value()) / 2;
  }

  /** A rise in f that stands clear of the noise, and is still local. */
  double clearRise() {
    return Contrast.of(deviation(), at.value(), fall).forCurvature();
  }

  /** Whether a change in f is a fall beyond doubt. */
  boolean isFall(double change) {
    return change < -assumedBlur() && change < -blur();
  }

  /** Whether the noise has been found to be far above what rounding explains. */
  boolean isLoud(CandidatePoint site) {
    if (deviation() <= Contrast.ROUNDING_ULPS * Math.ulp(at.value())
        || deviation() <= LOUD_WORTH * site.worthless) {
      return false;
    }
    if (Double.isNaN(swing)) {
      double[] v = site.irregularDirection();
      swing = Math.abs(site.change(SWING_STEP, v)) / (SWING_STEP * SWING_STEP);
    }
    return deviation() > LOUD_PART * (Double.isFinite(swing) ? swing : fall);
  }
}
