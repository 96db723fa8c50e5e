package io.optim.core.stationary;

import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.MessageKey;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Classifies a degenerate stationary point, where the second-order test cannot decide, by the
 * lowest and highest values of f on small spheres around it. The outcome is evidence and not a
 * proof.
 */
final class SphereSampling {
  /**
   * The radii of the spheres, relative to max(|x_i|, 1). The smallest sphere that gives a definite
   * answer decides.
   */
  private static final double[] RADII = {1e-3, 1e-2, 1e-1};

  /** A change in f below this fraction of |f| may be rounding error. */
  private static final double VALUE_TOLERANCE = 1e-14;

  /**
   * A change in f below this fraction of its range on the sphere counts as none. The noise is
   * sampled at this fraction of the radius.
   */
  private static final double SPREAD_TOLERANCE = 1e-10;

  /**
   * The largest sampled rounding error is multiplied by this, since a sample may miss the worst.
   */
  private static final int NOISE_MARGIN = 4;

  /** The number of random directions that are sampled on each sphere. */
  private static final int DIRECTIONS = 64;

  /** The number of the best sampled directions from which a compass search starts. */
  private static final int REFINED_DIRECTIONS = 4;

  /** A compass search ends after this many sweeps over the coordinates. */
  private static final int MAX_SWEEPS = 200;

  /** A compass search ends when its step falls to this fraction of the direction's length. */
  private static final double MIN_COMPASS_STEP = 1e-12;

  private final Objective f;
  private final double[] x;
  private final double centreValue;

  SphereSampling(Objective f, double[] x) {
    this.f = f;
    this.x = x;
    centreValue = f.value(x.clone());
  }

  /** Returns the words for what the values around the point show it to be. */
  MessageKey classify() {
    MessageKey found = StationaryMessages.CONSTANT;
    for (double radius : RADII) {
      double lowest = minChange(radius, 1);
      double highest = -minChange(radius, -1);
      double noiseBound =
          VALUE_TOLERANCE * Math.abs(centreValue)
              + SPREAD_TOLERANCE * (highest - lowest)
              + noise(radius);
      if (lowest < -noiseBound && highest > noiseBound) {
        return StationaryMessages.NO_EXTREMUM;
      }
      if (lowest > noiseBound || highest < -noiseBound) {
        return lowest > noiseBound
            ? StationaryMessages.STRICT_MINIMUM
            : StationaryMessages.STRICT_MAXIMUM;
      }
      found =
          highest > noiseBound
              ? StationaryMessages.WEAK_MINIMUM
              : lowest < -noiseBound ? StationaryMessages.WEAK_MAXIMUM : found;
    }
    return found;
  }

  /**
   * Estimates the rounding error of f from steps too small to change its true value. When terms
   * cancel, that error is far larger than the last digit of f.
   */
  private double noise(double radius) {
    return NOISE_MARGIN
        * IntStream.range(0, DIRECTIONS)
            .mapToDouble(k -> Math.abs(change(direction(k), radius * SPREAD_TOLERANCE)))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
  }

  /** Returns the k-th random direction. It is seeded by k, so the outcome is reproducible. */
  private double[] direction(int k) {
    // Of the JDK's generators, only Random has normal deviates whose algorithm is specified.
    Random random = new Random(new SplittableRandom(k).nextLong());
    return IntStream.range(0, x.length).mapToDouble(i -> random.nextGaussian()).toArray();
  }

  private double change(double[] direction, double radius) {
    double length = Vectors.norm(direction);
    double[] at = new double[x.length];
    Arrays.setAll(at, i -> x[i] + radius * Vectors.magnitude(x[i], 1) * direction[i] / length);
    return f.value(at) - centreValue;
  }

  /**
   * Returns the minimum on the sphere of {@code sign} times the change in f, as found by compass
   * searches from the best sampled directions.
   */
  private double minChange(double radius, int sign) {
    return IntStream.range(0, DIRECTIONS)
        .mapToObj(this::direction)
        .sorted(Comparator.comparingDouble(direction -> sign * change(direction, radius)))
        .limit(REFINED_DIRECTIONS)
        .mapToDouble(direction -> refine(direction, radius, sign))
        .filter(Double::isFinite)
        .min()
        .orElse(0);
  }

  private double refine(double[] start, double radius, int sign) {
    double[] direction = start;
    double best = sign * change(direction, radius);
    double compassStep = 0.5;
    for (int sweep = 0; sweep < MAX_SWEEPS && compassStep > MIN_COMPASS_STEP; sweep++) {
      double before = best;
      for (int k = 0; k < 2 * x.length; k++) {
        double[] trial = direction.clone();
        trial[k / 2] += (k % 2 == 0 ? compassStep : -compassStep) * Vectors.norm(direction);
        double value = sign * change(trial, radius);
        direction = value < best ? trial : direction;
        best = value < best ? value : best;
      }
      compassStep /= best < before ? 1 : 2;
    }
    return best;
  }
}
