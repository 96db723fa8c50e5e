package io.optim.core.stationary;

import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.MessageKey;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The lowest and highest values of f on small spheres around a point, where the Hessian says
 * nothing.
 */
final class Surroundings {
  /** As parts of the coordinates' sizes. The least that shows more than rounding decides. */
  private static final double[] RADII = {1e-3, 1e-2, 1e-1};

  /** A change below this part of f, or of the greatest change on the sphere, may be none. */
  private static final double OF_VALUE = 1e-14;

  private static final double OF_SPREAD = 1e-10;

  private static final int DIRECTIONS = 64;
  private static final int REFINED = 4;
  private static final int MOST_SWEEPS = 200;
  private static final double LEAST_TURN = 1e-12;

  private final Objective f;
  private final double[] x;
  private final double centre;

  Surroundings(Objective f, double[] x) {
    this.f = f;
    this.x = x;
    centre = f.value(x.clone());
  }

  MessageKey verdict() {
    MessageKey found = StationaryMessages.CONSTANT;
    for (double radius : RADII) {
      double lowest = least(radius, 1);
      double highest = -least(radius, -1);
      double blur = OF_VALUE * Math.abs(centre) + OF_SPREAD * (highest - lowest) + noise(radius);
      if (lowest < -blur && highest > blur) {
        return StationaryMessages.NO_EXTREMUM;
      }
      if (lowest > blur || highest < -blur) {
        return lowest > blur
            ? StationaryMessages.STRICT_MINIMUM
            : StationaryMessages.STRICT_MAXIMUM;
      }
      found =
          highest > blur
              ? StationaryMessages.WEAK_MINIMUM
              : lowest < -blur ? StationaryMessages.WEAK_MAXIMUM : found;
    }
    return found;
  }

  /**
   * Terms that cancel round f by far more than its own last digit, which the smallest steps show.
   */
  private double noise(double radius) {
    return 4
        * IntStream.range(0, DIRECTIONS)
            .mapToDouble(k -> Math.abs(change(direction(k), radius * OF_SPREAD)))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
  }

  private double[] direction(int k) {
    SplittableRandom random = new SplittableRandom(k);
    return IntStream.range(0, x.length).mapToDouble(i -> random.nextGaussian()).toArray();
  }

  private double change(double[] direction, double radius) {
    double length = Vectors.norm(direction);
    double[] at = new double[x.length];
    Arrays.setAll(at, i -> x[i] + radius * Vectors.magnitude(x[i], 1) * direction[i] / length);
    return f.value(at) - centre;
  }

  /** The least of sign × the change in f, by a compass search from the best of many directions. */
  private double least(double radius, int sign) {
    return IntStream.range(0, DIRECTIONS)
        .mapToObj(this::direction)
        .sorted(Comparator.comparingDouble(direction -> sign * change(direction, radius)))
        .limit(REFINED)
        .mapToDouble(direction -> refine(direction, radius, sign))
        .filter(Double::isFinite)
        .min()
        .orElse(0);
  }

  private double refine(double[] start, double radius, int sign) {
    double[] direction = start;
    double least = sign * change(direction, radius);
    double turn = 0.5;
    for (int sweep = 0; sweep < MOST_SWEEPS && turn > LEAST_TURN; sweep++) {
      double before = least;
      for (int k = 0; k < 2 * x.length; k++) {
        double[] trial = direction.clone();
        trial[k / 2] += (k % 2 == 0 ? turn : -turn) * Vectors.norm(direction);
        double value = sign * change(trial, radius);
        direction = value < least ? trial : direction;
        least = value < least ? value : least;
      }
      turn /= least < before ? 1 : 2;
    }
    return least;
  }
}
