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

/** What a few values around a point tell of f there. */
record LocalProbe(Evaluator f, Point centre) {
  /**
   * The second difference is taken over this part of the variables' sizes, and over an eighth of
   * that.
   */
  private static final double PROBE_STEP = 1e-3;

  /** Rounding is within this part of the change in f over that reach. */
  private static final double ROUNDING = 1e-10;

  /** The edge of f's domain is felt from this part of the sizes. */
  private static final double NEIGHBOUR_STEP = 1e-7;

  private static final double TINY_VARIABLE = 0.01;

  /** A change in f is looked for at the variables' sizes and then by this factor, so many times. */
  private static final double SCAN_GROWTH = 30;

  private static final int SCAN_STEPS = 6;

  /** A change below this part of f may be a ripple on a slope, so the look goes on. */
  private static final double MAX_RIPPLE = 0.01;

  /** A ripple is measured by so many values, this part of the variables' sizes apart. */
  private static final int RIPPLE_POINTS = 9;

  private static final double RIPPLE_SPACING = 0.02;

  /** Differences of this order have C(10, 5) times the variance of the values. */
  private static final int RIPPLE_ORDER = 5;

  /**
   * A few kinks leave some differences near 0; a ripple seldom leaves one below this many
   * deviations.
   */
  private static final double MIN_RIPPLE_DIFFERENCE = 0.3;

  /** Whether the second difference falls as h², or is lost in rounding; at a kink it falls as h. */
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
   * The lowest of the first points along a direction where f differs by more than the blur, or
   * where a bound stops it; empty if f is level all the way.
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
   * The deviation of a ripple: what the fifth differences show at wide steps, if they all show it
   * and it is small beside f. Otherwise 0.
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
   * Points close by along each axis. A variable far below its scale may have tiny units, and so is
   * also moved by half its own size.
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
   * The deviation of the noise; 0 if it is only the rounding of f's terms, which may be far larger
   * than f.
   */
  double noiseDeviation() {
    double[] d = BoundedSteps.stepLengths(f, centre.x(), PROBE_STEP);
    Arrays.setAll(d, j -> d[j] * Vectors.irregular(j));
    double deviation = centre.noise();
    double change =
        Math.abs(
            f.values(BoundedSteps.twoSidedPoints(BoundedSteps.bounds(f), centre.x(), d).get(0))[0]
                - centre.value());
    return Double.isFinite(change) && deviation < ROUNDING * change ? 0 : deviation;
  }
}
