package io.optim.derivativefree.internal.standard;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.difference.DifferenceTable;
import io.optim.core.internal.difference.SecondDifferences;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.internal.Space;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a few values around a point tell of f there. */
record Terrain(Evaluator f, Point at) {
  /**
   * The second difference is taken over this part of the variables' sizes, and over an eighth of
   * that.
   */
  private static final double REACH = 1e-3;

  /** Rounding is within this part of the change in f over that reach. */
  private static final double ROUNDING = 1e-10;

  /** The edge of f's domain is felt from this part of the sizes. */
  private static final double CLOSE = 1e-7;

  /** A change in f is looked for at the variables' sizes and then by this factor, so many times. */
  private static final double FURTHER = 30;

  private static final int LOOKS = 6;

  /** A change below this part of f may be a ripple on a slope, so the look goes on. */
  private static final double RIPPLE = 0.01;

  /** A ripple is measured by so many values, this part of the variables' sizes apart. */
  private static final int TABLE = 9;

  private static final double WIDE_STEP = 0.02;

  /** Differences of this order have C(10, 5) times the variance of the values. */
  private static final int ORDER = 5;

  /**
   * A few kinks leave some differences near 0; a ripple seldom leaves one below this many
   * deviations.
   */
  private static final double LEAST_ENTRY = 0.3;

  /** Whether the second difference falls as h², or is lost in rounding; at a kink it falls as h. */
  boolean isSmooth() {
    double[] d = Space.lengths(f, at.x(), REACH);
    Bounds box = Space.box(f);
    for (int j = 0; j < d.length; j++) {
      boolean room = at.x()[j] - d[j] >= box.lower(j) && at.x()[j] + d[j] <= box.upper(j);
      d[j] *= room ? Vectors.irregular(j) : 0;
    }
    double[] values = f.values(SecondDifferences.stencil(t -> Space.moved(box, at.x(), t, d)));
    SecondDifferences second = SecondDifferences.of(at.value(), values);
    double rounding =
        values[0] == values[1] ? 0 : SecondDifferences.STEP_RATIO * Math.ulp(at.value());
    return second.narrow() < second.kinkThreshold() + rounding && Double.isFinite(second.wide());
  }

  /**
   * The lowest of the first points along a direction where f differs by more than the blur, or
   * where a bound stops it; empty if f is level all the way.
   */
  Optional<Point> firstChange(double[] d, double blur) {
    Bounds box = Space.box(f);
    Optional<Point> found = Optional.empty();
    for (int look = 0; look < LOOKS; look++) {
      double t = Math.pow(FURTHER, look);
      double[] x = Space.moved(box, at.x(), t, d);
      Point there = Arrays.equals(x, at.x()) ? at : Space.at(f, x);
      double change = Math.abs(there.value() - at.value());
      boolean stopped = Arrays.equals(x, Space.moved(box, at.x(), 2 * t, d));
      if ((change > blur || stopped)
          && found.filter(earlier -> earlier.value() <= there.value()).isEmpty()) {
        found = Optional.of(there);
      }
      if (stopped || change > blur + RIPPLE * Math.abs(at.value())) {
        break;
      }
    }
    return found;
  }

  /**
   * The deviation of a ripple: what the fifth differences show at wide steps, if they all show it
   * and it is small beside f. Otherwise 0.
   */
  double ripple() {
    double[] d = Space.lengths(f, at.x(), WIDE_STEP);
    Bounds box = Space.box(f);
    for (int j = 0; j < d.length; j++) {
      double step = d[j] * Math.abs(Vectors.irregular(j));
      d[j] =
          at.x()[j] + TABLE * step <= box.upper(j)
              ? step
              : at.x()[j] - TABLE * step >= box.lower(j) ? -step : 0;
    }
    double[] row =
        f.values(
            IntStream.rangeClosed(1, TABLE)
                .mapToObj(k -> Space.moved(box, at.x(), k, d))
                .toArray(double[][]::new));
    double size = Vectors.maxAbs(row);
    double[] last = DifferenceTable.differences(row, ORDER);
    long turns = IntStream.range(1, last.length).filter(k -> last[k] * last[k - 1] < 0).count();
    double deviation = DifferenceTable.deviation(last, ORDER);
    boolean filled =
        Arrays.stream(last).allMatch(entry -> Math.abs(entry) > deviation * LEAST_ENTRY);
    return turns > 0 && filled && deviation < RIPPLE * size
        ? deviation * Math.abs(at.value()) / size
        : 0;
  }

  /**
   * Points close by along each axis. A variable far below its scale may have tiny units, and so is
   * also moved by half its own size.
   */
  List<Point> beside() {
    Bounds box = Space.box(f);
    double[] close = Space.lengths(f, at.x(), CLOSE);
    double[] own =
        IntStream.range(0, close.length)
            .mapToDouble(
                j ->
                    close[j] > 0 && Math.abs(at.x()[j]) < RIPPLE * f.scale(j)
                        ? Math.abs(at.x()[j]) / 2
                        : 0)
            .toArray();
    return f.points(
        Stream.concat(Space.axes(close).stream(), Space.axes(own).stream())
            .flatMap(axis -> Space.bothWays(box, at.x(), axis).stream())
            .toArray(double[][]::new));
  }

  /**
   * The deviation of the noise; 0 if it is only the rounding of f's terms, which may be far larger
   * than f.
   */
  double noise() {
    double[] d = Space.lengths(f, at.x(), REACH);
    Arrays.setAll(d, j -> d[j] * Vectors.irregular(j));
    double deviation = at.noise();
    double change =
        Math.abs(f.values(Space.bothWays(Space.box(f), at.x(), d).get(0))[0] - at.value());
    return Double.isFinite(change) && deviation < ROUNDING * change ? 0 : deviation;
  }
}
