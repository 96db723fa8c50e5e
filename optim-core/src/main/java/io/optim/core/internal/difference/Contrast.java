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
public record Contrast(double noise, double ratio) {
  /** Noise up to so many last places of f is rounding, as a long sum loses that much. */
  public static final double ROUNDING_ULPS = 1e4;

  /** Noise is taken to be at least this part of the fall: a hundredth of its rounding. */
  private static final double LEAST_FELT = Vectors.EPSILON / 100;

  /** Even the loudest noise leaves a difference of one good digit. */
  private static final double LEAST_RATIO = 1e4;

  /** Far beyond the digits of a double, a fall says nothing of how far f is a parabola. */
  private static final double GREATEST_RATIO = 1e18;

  /** From a far start the fall overstates F, so it counts up to this multiple of max(1, |f|). */
  private static final double GREATEST_FALL = 1e4;

  /** A fall of so many times the noise is a better guess at F than the size of f. */
  private static final double TELLING_FALL = 1e6;

  /** Before f has fallen, its size is the only guess at F; an offset may make up some digits. */
  private static final double GREATEST_GUESS = 1e12;

  /** The contrast where f has this noise and value, after the given fall from the start. */
  public static Contrast of(double noise, double value, double fall) {
    // As a sum of squares nears zero so does its noise, but nobody needs differences that fine.
    double felt = Math.max(noise, LEAST_FELT * Math.min(fall, Math.max(1, Math.abs(value))));
    double guess = value == 0 ? GREATEST_RATIO : Math.min(Math.abs(value) / felt, GREATEST_GUESS);
    double ratio =
        fall > TELLING_FALL * felt
            ? Math.min(fall, GREATEST_FALL * Math.max(1, Math.abs(value))) / felt
            : guess;
    return new Contrast(felt, Math.max(LEAST_RATIO, Math.min(GREATEST_RATIO, ratio)));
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
  double lengthening() {
    return Math.sqrt(Math.sqrt(ratio) / Math.cbrt(ratio));
  }

  /** The second difference that gives the best curvature: √(σF). */
  public double forCurvature() {
    return noise * Math.sqrt(ratio);
  }
}
