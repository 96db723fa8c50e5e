package io.optim.derivativefree.internal.standard;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.internal.BoundedSteps;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Measures the units of the variables from f itself, as the steps along the axes that all change f
 * by about the same amount. Their ratios do not depend on the units that the start suggests.
 */
final class Equilibration {
  /** A step is accepted if its change is within this factor of the common one. */
  private static final double TOLERANCE = 4;

  /** The common change is at least this fraction of |f|, and so far above rounding error. */
  private static final double MIN_RELATIVE_CHANGE = 1e-7;

  /**
   * A step is multiplied by this power of the ratio of the changes. The logarithm of the ratio then
   * falls to a third, whether f is linear or quadratic.
   */
  private static final double EXPONENT = 2.0 / 3;

  /** The limit on the factor of one correction, which applies where f is level or not finite. */
  private static final double MAX_FACTOR = 1e3;

  /** A variable that has no such step after this many corrections keeps its size as its step. */
  private static final int MAX_CORRECTIONS = 10;

  /** The test for saturation compares the changes over two steps with this ratio. */
  private static final double SATURATION_STEP_RATIO = 30;

  /** A step along an axis, and the change in f over it. */
  private record Sample(double length, double change) {}

  private final Evaluator f;
  private final Point centre;
  private final Bounds bounds;

  private Equilibration(Evaluator f, Point centre) {
    this.f = f;
    this.centre = centre;
    bounds = BoundedSteps.bounds(f);
  }

  /**
   * Returns the step of each variable, which is at most half its range. The common change is the
   * median of those over the variables' sizes.
   */
  static double[] lengths(Evaluator f, Point centre) {
    Equilibration axes = new Equilibration(f, centre);
    double[] sizes = BoundedSteps.stepLengths(f, centre.x(), 1);
    double[] changes = new double[sizes.length];
    for (int j = 0; j < sizes.length; j++) {
      if (sizes[j] > 0) {
        Sample sample = axes.unsaturated(j, sizes[j]);
        sizes[j] = sample.length();
        changes[j] = sample.change();
      }
    }
    double[] sorted =
        Arrays.stream(changes).filter(c -> c > 0 && Double.isFinite(c)).sorted().toArray();
    if (sorted.length == 0) {
      return sizes;
    }
    double common =
        Math.max(sorted[(sorted.length - 1) / 2], MIN_RELATIVE_CHANGE * Math.abs(centre.value()));
    return IntStream.range(0, sizes.length)
        .mapToDouble(j -> sizes[j] > 0 ? axes.length(j, sizes[j], changes[j], common) : 0)
        .toArray();
  }

  /**
   * Shortens a step while that hardly lessens the change in f, which shows that the step reaches
   * far beyond a narrow well. At a jump that never ends, and the step is kept.
   */
  private Sample unsaturated(int j, double size) {
    Sample first = new Sample(size, change(j, size));
    Sample sample = first;
    for (int k = 0; k < MAX_CORRECTIONS && sample.change() > 0; k++) {
      double length = sample.length() / SATURATION_STEP_RATIO;
      Sample shorter = new Sample(length, change(j, length));
      if (shorter.change() < sample.change() / TOLERANCE) {
        return shorter.change() > 0 ? sample : first;
      }
      sample = shorter;
    }
    return first;
  }

  /** Corrects a step until it gives the common change, and bisects its logarithm if that fails. */
  private double length(int j, double size, double changeOverSize, double common) {
    double longest = bounds.upper(j) / 2 - bounds.lower(j) / 2;
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    double length = size;
    for (int k = 0; k <= MAX_CORRECTIONS && Double.isFinite(length); k++) {
      double ratio = common / (k == 0 ? changeOverSize : change(j, length));
      if (ratio >= 1 / TOLERANCE && (ratio <= TOLERANCE || length == longest)) {
        return length;
      }
      tooShort = ratio > 1 ? length : tooShort;
      tooLong = ratio > 1 ? tooLong : length;
      double factor = Math.max(1 / MAX_FACTOR, Math.min(MAX_FACTOR, Math.pow(ratio, EXPONENT)));
      length = Math.min(longest, length * factor);
      if (length <= tooShort || length >= tooLong) {
        length = Math.sqrt(tooShort) * Math.sqrt(tooLong);
      }
    }
    return tooShort > 0 && Double.isFinite(tooLong) ? tooShort : size;
  }

  /** Returns the larger change in f to either side, or +∞ if a value is not finite. */
  private double change(int j, double length) {
    double[] axis = new double[f.dimension()];
    axis[j] = length;
    double[] values =
        f.values(BoundedSteps.twoSidedPoints(bounds, centre.x(), axis).toArray(double[][]::new));
    return Vectors.isFinite(values)
        ? Math.max(Math.abs(values[0] - centre.value()), Math.abs(values[1] - centre.value()))
        : Double.POSITIVE_INFINITY;
  }
}
