package io.optim.core.stationary;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.Enclosure;
import io.optim.core.internal.proof.IntervalNewtonSearch;
import io.optim.core.internal.proof.Regions;
import io.optim.core.internal.proof.SearchBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The points that Newton's method finds where a proof has left a formula undecided. */
final class Candidates {
  /** So many starts go to each region, and to all. */
  private static final int STARTS_IN_A_REGION = 24;

  private static final int MOST_STARTS = 200;

  /** A point's neighbours are this part of its size away. */
  private static final double ASIDE = 0.01;

  /** The values along one curve differ by rounding: this part of the larger, or of 1. */
  private static final double LEVEL = 1e-9;

  private final Enclosure f;
  private final IntervalNewtonSearch roots;
  private final NewtonSearch newton;
  private final SearchBudget allowance;
  private final List<StationaryPoint> found;
  private int starts;

  Candidates(
      Enclosure f,
      IntervalNewtonSearch roots,
      NewtonSearch newton,
      SearchBudget allowance,
      List<StationaryPoint> proved) {
    this.roots = roots;
    this.f = f;
    this.newton = newton;
    this.allowance = allowance;
    found = new ArrayList<>(proved);
  }

  /**
   * The proved points, and those in groups of boxes that hang together. Of a curve it keeps one.
   */
  List<StationaryPoint> in(List<List<Box>> groups) {
    for (List<Box> group : groups) {
      List<StationaryPoint> curves = new ArrayList<>();
      int count = Math.min(group.size(), STARTS_IN_A_REGION);
      Stream.concat(
              Stream.of(Regions.hull(group)),
              IntStream.range(0, count).mapToObj(k -> group.get(k * group.size() / count)))
          .takeWhile(box -> starts++ < MOST_STARTS + groups.size() && allowance.hasTime())
          .flatMap(box -> newton.from(clamped(box.simplest())).stream())
          .forEachOrdered(x -> consider(x, curves));
    }
    return found;
  }

  private double[] clamped(double[] x) {
    return IntStream.range(0, x.length).mapToDouble(i -> newton.box().clamp(i, x[i])).toArray();
  }

  private void consider(double[] x, List<StationaryPoint> curves) {
    // At a kink the derivatives are a convention, so a zero gradient there proves nothing.
    if (found.stream().anyMatch(point -> newton.areTheSame(point.point(), x))
        || roots.excludes(Box.at(x).widened(i -> ASIDE * ASIDE * newton.size(x, i)))
        || !f.over(Box.at(x), Enclosure.Order.VALUE).isSmooth()
        || IntStream.range(0, x.length).anyMatch(i -> hasUnderflowed(x, i))) {
      return;
    }
    StationaryPoint point = StationaryPoint.classify(newton.derivatives().f(), x);
    if (point.kind() != StationaryPoint.Kind.DEGENERATE) {
      found.add(point);
    } else if (curves.stream()
        .noneMatch(
            curve ->
                Math.abs(curve.value() - point.value())
                    <= LEVEL * Vectors.magnitude(point.value(), 1))) {
      boolean isOnCurve = hasNeighbour(x);
      found.add(isOnCurve ? point.onACurve() : point);
      curves.addAll(isOnCurve ? List.of(point) : List.of());
    }
  }

  /** Whether ∂f/∂x_i is 0 in doubles along a stretch of x_i on which it is not known to be. */
  private boolean hasUnderflowed(double[] x, int i) {
    double reach = ASIDE * newton.size(x, i);
    Interval stretch = new Interval(x[i] - reach, x[i] + reach);
    double[] beyond = x.clone();
    beyond[i] += Math.copySign(reach, x[i]);
    return Math.abs(newton.derivatives().gradient(beyond)[i]) < Double.MIN_NORMAL
        && !f.over(Box.at(x).with(i, stretch), Enclosure.Order.GRADIENT).gradient(i).isZero();
  }

  /** Whether Newton's method from a little way off finds another point about as near. */
  private boolean hasNeighbour(double[] x) {
    return IntStream.range(0, 2 * x.length)
        .takeWhile(k -> allowance.hasTime())
        .anyMatch(
            k -> {
              double[] start = x.clone();
              start[k / 2] += (k % 2 == 0 ? ASIDE : -ASIDE) * newton.size(x, k / 2);
              return newton
                  .from(clamped(start))
                  .map(other -> Vectors.distance(other, x) / Vectors.distance(start, x))
                  .filter(share -> share > 1.0 / (2 * x.length) && share < 2)
                  .isPresent();
            });
  }
}
