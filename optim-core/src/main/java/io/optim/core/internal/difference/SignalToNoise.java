package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;

/**
 * How far above its noise σ a change in f must be to serve as a difference. If f is a parabola over
 * a range F, a second difference D is spoilt by σ/D from noise and by a power of D/F from the
 * higher derivatives, so that the best D lies between σ and F.
 *
 * @param noise σ
 * @param ratio F/σ
 */
public record SignalToNoise(double noise, double ratio) {
  /** Noise up to so many last places of f is rounding, as a long sum loses that much. */
  public static final double ROUNDING_ULPS = 1e4;

  /** Noise is taken to be at least this part of the fall: a hundredth of its rounding. */
  private static final double MIN_RELATIVE_NOISE = Vectors.EPSILON / 100;

  /** Even the loudest noise leaves a difference of one good digit. */
  private static final double MIN_RATIO = 1e4;

  /** Far beyond the digits of a double, a fall says nothing of how far f is a parabola. */
  private static final double MAX_RATIO = 1e18;

  /** From a far start the fall overstates F, so it counts up to this multiple of max(1, |f|). */
  private static final double MAX_DECREASE_FACTOR = 1e4;

  /** A fall of so many times the noise is a better guess at F than the size of f. */
  private static final double MIN_SIGNIFICANT_DECREASE = 1e6;

  /** Before f has fallen, its size is the only guess at F; an offset may make up some digits. */
  private static final double MAX_INITIAL_RATIO = 1e12;

  /** The contrast where f has this noise and value, after the given fall from the start. */
  public static SignalToNoise of(double noise, double value, double totalDecrease) {
    // As a sum of squares nears zero so does its noise, but nobody needs differences that fine.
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

  /** The second difference over the best step for a slope: σ (F/σ)^⅓. */
  public double forSlope() {
    return noise * Math.cbrt(ratio);
  }

  /** A step, as a part of x, that gives {@link #forSlope} if f changes by F over the size of x. */
  double firstStep() {
    return Math.cbrt(1 / ratio);
  }

  /** How much longer than a step for a slope is one for a curvature. */
  double curvatureStepFactor() {
    return Math.sqrt(Math.sqrt(ratio) / Math.cbrt(ratio));
  }

  /** The second difference that gives the best curvature: √(σF). */
  public double forCurvature() {
    return noise * Math.sqrt(ratio);
  }
}
