package io.optim.derivativefree.internal.standard;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.run.Verdicts;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.SearchTermination;
import io.optim.derivativefree.internal.Space;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The look around a point where the searches have stalled: close by, and far along each axis. */
final class Lookout {
  /** A value so many times the first, in size, is taken for a pole if it is a spike. */
  private static final double DEEP = 1e6;

  /** After a fall of so many blurs, what noise hides is a small part of what was to be won. */
  private static final double CLEAR_FALL = 100;

  /**
   * Otherwise f must rise by so many blurs within so many sizes. These count as at least 1, since x
   * may be near 0 by chance.
   */
  private static final double CLEAR_RISE = 5;

  private static final double WALL = 3;

  private final Evaluator f;
  private final Point start;
  private final Point here;
  private final double blur;
  private final List<Point> near;

  /** The first change of f each way along the way that led here, and then along each axis. */
  private final List<Optional<Point>> sides;

  /** Values that differ by less than the {@code blur} may be equal. */
  Lookout(Evaluator f, Point start, Point here, double blur) {
    this.f = f;
    this.start = start;
    this.here = here;
    this.blur = blur;
    Terrain terrain = new Terrain(f, here);
    double[] way = Vectors.difference(here.x(), start.x());
    Vectors.scale(
        1 / Math.max(Double.MIN_NORMAL, VariableScaling.length(f, here.x(), way)), way, way);
    sides =
        Stream.concat(Stream.of(way), Space.axes(Space.lengths(f, here.x(), 1)).stream())
            .flatMap(d -> Stream.of(d, Vectors.difference(new double[d.length], d)))
            .map(d -> terrain.firstChange(d, blur))
            .toList();
    near = terrain.beside();
  }

  /** The lowest point seen. */
  Point lowest() {
    return Stream.concat(near.stream(), sides.stream().flatMap(Optional::stream))
        .min(Comparator.comparingDouble(Point::value))
        .orElse(here);
  }

  /** The verdict if nothing is lower, given f here less its luck, and the noise (0 if none). */
  Verdict verdict(double level, double noise) {
    if (near.stream().anyMatch(point -> !Double.isFinite(point.value()))) {
      return Verdicts.noProgress(Cause.DOMAIN_BOUNDARY, DerivativeFreeMessages.AT_DOMAIN_BOUNDARY);
    }
    if (IntStream.range(0, sides.size()).anyMatch(k -> sides.get(k).isEmpty() && rises(k ^ 1))) {
      return Verdicts.noProgress(
          Cause.OPTIMUM_AT_INFINITY, DerivativeFreeMessages.LEVEL_ON_ONE_SIDE);
    }
    if (Math.abs(here.value()) > DEEP * Math.max(1, Math.abs(start.value())) && isSpike()) {
      return Verdicts.noProgress(Cause.POLE, DerivativeFreeMessages.NARROW_SPIKE);
    }
    if (noise > 0 && start.value() - level < CLEAR_FALL * blur && !isWalledIn()) {
      return Verdicts.noProgress(Cause.NOISE, DerivativeFreeMessages.NOISE_HIDES_SLOPE.with(noise));
    }
    return SearchTermination.noLowerPoint(
        f,
        level < start.value() - blur || IntStream.range(0, sides.size()).anyMatch(this::rises),
        noise > 0
            ? DerivativeFreeMessages.RESTARTS_GAIN_ONLY_NOISE.with(noise)
            : DerivativeFreeMessages.RESTARTS_GAIN_NOTHING);
  }

  private boolean rises(int side) {
    return sides.get(side).filter(there -> there.value() > here.value() + blur).isPresent();
  }

  /** Whether a rise or a bound is in reach each way, along each axis on which f changes at all. */
  private boolean isWalledIn() {
    Bounds box = Space.box(f);
    List<double[]> axes = Space.axes(Space.lengths(f, here.x(), 1));
    return IntStream.range(2, sides.size())
        .filter(k -> sides.get(k).isPresent())
        .allMatch(
            k -> {
              double[] axis = axes.get(k / 2 - 1);
              double t = (k % 2 == 0 ? WALL : -WALL) / Math.min(1, Vectors.maxAbs(axis));
              double[] x = Space.moved(box, here.x(), t, axis);
              return Arrays.equals(x, Space.moved(box, here.x(), 2 * t, axis))
                  || f.values(x)[0] > here.value() + CLEAR_RISE * blur;
            });
  }

  /** Whether a step in the sixth digit loses half of f. */
  private boolean isSpike() {
    return Space.axes(Space.lengths(f, here.x(), 1 / DEEP)).stream()
        .anyMatch(
            axis ->
                f.values(Space.bothWays(Space.box(f), here.x(), axis).get(0))[0]
                    > here.value() / 2);
  }
}
