package io.optim.derivativefree.internal.standard;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.difference.DifferenceTable;
import io.optim.core.internal.difference.SecondDifferences;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.internal.BoundedSteps;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Estimates the smoothness, the noise and the ripple of f at a point from a few values around it. A
 * ripple is a small deterministic oscillation on top of a larger trend. All steps are fractions of
 * the variables' sizes.
 */
record LocalProbe(Evaluator f, Point centre) {
  /** The step of the test for smoothness, and of the comparison of noise with the slope. */
  private static final double PROBE_STEP = 1e-3;

  /** Noise below this fraction of the change in f over that step is taken for rounding error. */
  private static final double ROUNDING = 1e-10;

  /** Kinks can pass for noise of at most this fraction of the change in f over that step. */
  private static final double MAX_KINK_DEVIATION = 1e-3;

  /** Two estimates of the same noise differ by less than this factor. */
  private static final double MIN_NOISE_RATIO = 30;

  /** The step to the nearest neighbours, which reveal a boundary of the domain of f. */
  private static final double NEIGHBOUR_STEP = 1e-7;

  /**
   * A variable below this fraction of its scale may have much smaller units than the scale
   * suggests.
   */
  private static final double TINY_VARIABLE = 0.01;

  /** Each step of a scan for a change in f is this many times the last. */
  private static final double SCAN_GROWTH = 30;

  /** A scan takes f to be level after this many steps without a change. */
  private static final int SCAN_STEPS = 6;

  /**
   * A ripple is at most this fraction of |f|. A smaller change in f may therefore hide a slope, and
   * does not end a scan.
   */
  private static final double MAX_RIPPLE = 0.01;

  /** The number of equally spaced values from which a ripple is measured. */
  private static final int RIPPLE_POINTS = 9;

  /**
   * The largest spacing of those values. It is far wider than the spacing at which noise is
   * measured, where a ripple looks smooth.
   */
  private static final double RIPPLE_SPACING = 0.02;

  /** The order of the differences that remove the trend from those values. */
  private static final int RIPPLE_ORDER = 5;

  /**
   * Each difference of a ripple must exceed this many standard deviations. A few kinks leave some
   * differences near 0, which a ripple seldom does.
   */
  private static final double MIN_RIPPLE_DIFFERENCE = 0.3;

  /**
   * Returns whether the second difference along an irregular direction shrinks as it does for a
   * smooth function, or is lost in rounding error. Variables that are close to a bound are not
   * moved.
   */
  boolean isSmooth() {
    double[] d = BoundedSteps.stepLengths(f, centre.x(), PROBE_STEP);
    Bounds bounds = BoundedSteps.bounds(f);
    for (int j = 0; j < d.length; j++) {
      boolean fitsInBounds =
          centre.x()[j] - d[j] >= bounds.lower(j) && centre.x()[j] + d[j] <= bounds.upper(j);
      d[j] *= fitsInBounds ? Vectors.irregular(j) : 0;
    }
    double[] values =
        f.values(
            SecondDifferences.stencil(t -> BoundedSteps.projectedStep(bounds, centre.x(), t, d)));
    SecondDifferences second = SecondDifferences.of(centre.value(), values);
    double rounding =
        values[0] == values[1] ? 0 : SecondDifferences.STEP_RATIO * Math.ulp(centre.value());
    return second.narrow() < second.kinkThreshold() + rounding && Double.isFinite(second.wide());
  }

  /**
   * Scans along a direction with growing steps, until f clearly changes or the bounds stop the
   * scan. Returns the lowest point that differs from the centre by more than the noise bound or is
   * stopped by the bounds, or empty if f is level all the way.
   */
  Optional<Point> firstChange(double[] d, double noiseBound) {
    Bounds bounds = BoundedSteps.bounds(f);
    Optional<Point> found = Optional.empty();
    for (int k = 0; k < SCAN_STEPS; k++) {
      double t = Math.pow(SCAN_GROWTH, k);
      double[] x = BoundedSteps.projectedStep(bounds, centre.x(), t, d);
      Point there = Arrays.equals(x, centre.x()) ? centre : BoundedSteps.evaluate(f, x);
      double change = Math.abs(there.value() - centre.value());
      boolean atBound = Arrays.equals(x, BoundedSteps.projectedStep(bounds, centre.x(), 2 * t, d));
      if ((change > noiseBound || atBound)
          && found.filter(earlier -> earlier.value() <= there.value()).isEmpty()) {
        found = Optional.of(there);
      }
      if (atBound || change > noiseBound + MAX_RIPPLE * Math.abs(centre.value())) {
        break;
      }
    }
    return found;
  }

  /**
   * Returns the standard deviation of a ripple, or 0 if there is none. There is one if the
   * differences change sign, are all of a similar size, and are small compared with f.
   *
   * <p>The formula is that of {@link DifferenceTable#noise}. That method searches for a fine
   * spacing and uses the third and fourth differences, whereas this one uses the fifth at one wide
   * spacing.
   */
  double rippleDeviation() {
    double[] d = BoundedSteps.stepLengths(f, centre.x(), RIPPLE_SPACING);
    Bounds bounds = BoundedSteps.bounds(f);
    for (int j = 0; j < d.length; j++) {
      double step = d[j] * Math.abs(Vectors.irregular(j));
      d[j] =
          centre.x()[j] + RIPPLE_POINTS * step <= bounds.upper(j)
              ? step
              : centre.x()[j] - RIPPLE_POINTS * step >= bounds.lower(j) ? -step : 0;
    }
    double[] values =
        f.values(
            IntStream.rangeClosed(1, RIPPLE_POINTS)
                .mapToObj(k -> BoundedSteps.projectedStep(bounds, centre.x(), k, d))
                .toArray(double[][]::new));
    double size = Vectors.maxAbs(values);
    double[] differences = DifferenceTable.differences(values, RIPPLE_ORDER);
    long signChanges =
        IntStream.range(1, differences.length)
            .filter(k -> differences[k] * differences[k - 1] < 0)
            .count();
    double deviation = DifferenceTable.deviation(differences, RIPPLE_ORDER);
    boolean allLarge =
        Arrays.stream(differences)
            .allMatch(entry -> Math.abs(entry) > deviation * MIN_RIPPLE_DIFFERENCE);
    return signChanges > 0 && allLarge && deviation < MAX_RIPPLE * size
        ? deviation * Math.abs(centre.value()) / size
        : 0;
  }

  /**
   * Evaluates two points close to the centre along each axis. A variable far below its scale may
   * have tiny units, so it is also moved by half its own magnitude.
   */
  List<Point> neighbours() {
    Bounds bounds = BoundedSteps.bounds(f);
    double[] close = BoundedSteps.stepLengths(f, centre.x(), NEIGHBOUR_STEP);
    double[] relative =
        IntStream.range(0, close.length)
            .mapToDouble(
                j ->
                    close[j] > 0 && Math.abs(centre.x()[j]) < TINY_VARIABLE * f.scale(j)
                        ? Math.abs(centre.x()[j]) / 2
                        : 0)
            .toArray();
    return f.points(
        Stream.concat(
                BoundedSteps.coordinateSteps(close).stream(),
                BoundedSteps.coordinateSteps(relative).stream())
            .flatMap(axis -> BoundedSteps.twoSidedPoints(bounds, centre.x(), axis).stream())
            .toArray(double[][]::new));
  }

  /**
   * Returns the standard deviation of the noise. Returns 0 if the noise is only the rounding error
   * of the terms of f, which may be far larger than f itself.
   *
   * <p>Several kinks close to the centre look like faint noise. Unless rounding explains it, such
   * noise is therefore measured again a step aside, where only true noise is as large.
   */
  double noiseDeviation() {
    double[] d = BoundedSteps.stepLengths(f, centre.x(), PROBE_STEP);
    Arrays.setAll(d, j -> d[j] * Vectors.irregular(j));
    double deviation = centre.noise();
    Point aside =
        BoundedSteps.evaluate(
            f, BoundedSteps.twoSidedPoints(BoundedSteps.bounds(f), centre.x(), d).get(0));
    double change = Math.abs(aside.value() - centre.value());
    if (!Double.isFinite(change)) {
      return deviation;
    }
    boolean mayBeKinks =
        deviation >= ROUNDING * change
            && deviation < MAX_KINK_DEVIATION * change
            && deviation > MIN_NOISE_RATIO * Math.ulp(centre.value())
            && (float) centre.value() != centre.value();
    if (mayBeKinks && MIN_NOISE_RATIO * aside.noise() < deviation) {
      deviation = aside.noise();
    }
    return deviation < ROUNDING * change ? 0 : deviation;
  }
}
