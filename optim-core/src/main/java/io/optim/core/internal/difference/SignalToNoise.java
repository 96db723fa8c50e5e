package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;

/**
 * Says how large a difference of f should be, given the noise σ in f.
 *
 * <p>Suppose that f is nearly quadratic while it changes by up to F. A second difference D then has
 * a relative error of σ/D from noise, and of a power of D/F from the higher derivatives. The best D
 * therefore lies between σ and F. F is not known, and is estimated from the total decrease of f.
 *
 * @param noise the standard deviation σ
 * @param ratio the signal-to-noise ratio F/σ
 */
public record SignalToNoise(double noise, double ratio) {
  /**
   * Noise of up to this many units in the last place of f counts as rounding error, since a long
   * sum can lose that much.
   */
  public static final double ROUNDING_ULPS = 1e4;

  /**
   * The smallest noise that is assumed, as a fraction of the total decrease: a hundredth of the
   * rounding error of that decrease.
   */
  private static final double MIN_RELATIVE_NOISE = Vectors.EPSILON / 100;

  /** The smallest F/σ, which leaves a difference one good digit even under the strongest noise. */
  private static final double MIN_RATIO = 1e4;

  /**
   * The largest F/σ. A decrease far beyond the digits of a double says nothing of how far f is
   * quadratic.
   */
  private static final double MAX_RATIO = 1e18;

  /**
   * The total decrease counts only up to this multiple of max(1, |f|), because from a distant start
   * it overstates F.
   */
  private static final double MAX_DECREASE_FACTOR = 1e4;

  /** A total decrease of this multiple of the noise is a better estimate of F than |f| is. */
  private static final double MIN_SIGNIFICANT_DECREASE = 1e6;

  /**
   * The largest F/σ while |f| is the only estimate of F. It is below 1/ε because some digits of f
   * may be a constant offset.
   */
  private static final double MAX_INITIAL_RATIO = 1e12;

  /** Estimates σ and F/σ from the measured noise, the value of f and its total decrease so far. */
  public static SignalToNoise of(double noise, double value, double totalDecrease) {
    // The noise of a sum of squares vanishes with it, but differences need not be that fine.
    double effectiveNoise =
        Math.max(noise, MIN_RELATIVE_NOISE * Math.min(totalDecrease, Math.max(1, Math.abs(value))));
    double guess =
        value == 0 ? MAX_RATIO : Math.min(Math.abs(value) / effectiveNoise, MAX_INITIAL_RATIO);
    double ratio =
        totalDecrease > MIN_SIGNIFICANT_DECREASE * effectiveNoise
            ? Math.min(totalDecrease, MAX_DECREASE_FACTOR * Math.max(1, Math.abs(value)))
                / effectiveNoise
            : guess;
    return new SignalToNoise(effectiveNoise, Math.max(MIN_RATIO, Math.min(MAX_RATIO, ratio)));
  }

  /** Returns σ (F/σ)^⅓, the second difference over the best step for a first derivative. */
  public double forSlope() {
    return noise * Math.cbrt(ratio);
  }

  /**
   * Returns the step, as a fraction of x, that gives {@link #forSlope} if f changes by F over the
   * size of x.
   */
  double firstStep() {
    return Math.cbrt(1 / ratio);
  }

  /** Returns the ratio of the best step for a second derivative to that for a first derivative. */
  double curvatureStepFactor() {
    return Math.sqrt(Math.sqrt(ratio) / Math.cbrt(ratio));
  }

  /** Returns √(σF), the second difference over the best step for a second derivative. */
  public double forCurvature() {
    return noise * Math.sqrt(ratio);
  }
}
