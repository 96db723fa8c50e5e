package io.optim.core.stationary;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.BoxClusters;
import io.optim.core.internal.proof.IntervalExtension;
import io.optim.core.internal.proof.IntervalNewtonSearch;
import io.optim.core.internal.proof.SearchBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The points that Newton's method finds where a proof has left a formula undecided. */
final class UnprovedPointSearch {
  /** So many starts go to each region, and to all. */
  private static final int MAX_STARTS_PER_CLUSTER = 24;

  private static final int MAX_STARTS = 200;

  /** A point's neighbours are this part of its size away. */
  private static final double NEIGHBOUR_DISTANCE = 0.01;

  /** The values along one curve differ by rounding: this part of the larger, or of 1. */
  private static final double VALUE_TOLERANCE = 1e-9;

  private final IntervalExtension f;
  private final IntervalNewtonSearch roots;
  private final DampedNewtonSolver newton;
  private final SearchBudget budget;
  private final List<StationaryPoint> found;
  private int starts;

  UnprovedPointSearch(
      IntervalExtension f,
      IntervalNewtonSearch roots,
      DampedNewtonSolver newton,
      SearchBudget budget,
      List<StationaryPoint> proved) {
    this.roots = roots;
    this.f = f;
    this.newton = newton;
    this.budget = budget;
    found = new ArrayList<>(proved);
  }

  /**
   * The proved points, and those in groups of boxes that hang together. Of a curve it keeps one.
   */
  List<StationaryPoint> search(List<List<Box>> clusters) {
    for (List<Box> cluster : clusters) {
      List<StationaryPoint> curves = new ArrayList<>();
      int count = Math.min(cluster.size(), MAX_STARTS_PER_CLUSTER);
      Stream.concat(
              Stream.of(BoxClusters.hull(cluster)),
              IntStream.range(0, count).mapToObj(k -> cluster.get(k * cluster.size() / count)))
          .takeWhile(box -> starts++ < MAX_STARTS + clusters.size() && budget.hasTime())
          .flatMap(box -> newton.from(clamped(box.shortestDecimal())).stream())
          .forEachOrdered(x -> consider(x, curves));
    }
    return found;
  }

  private double[] clamped(double[] x) {
    return IntStream.range(0, x.length).mapToDouble(i -> newton.box().clamp(i, x[i])).toArray();
  }

  private void consider(double[] x, List<StationaryPoint> curves) {
    // At a kink the derivatives are a convention, so a zero gradient there proves nothing.
    if (found.stream().anyMatch(point -> newton.coincide(point.point(), x))
        || roots.excludes(
            Box.at(x).widened(i -> NEIGHBOUR_DISTANCE * NEIGHBOUR_DISTANCE * newton.scale(x, i)))
        || !f.over(Box.at(x), IntervalExtension.Order.VALUE).isSmooth()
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
                    <= VALUE_TOLERANCE * Vectors.magnitude(point.value(), 1))) {
      boolean isOnCurve = hasNeighbour(x);
      found.add(isOnCurve ? point.asNonIsolated() : point);
      curves.addAll(isOnCurve ? List.of(point) : List.of());
    }
  }

  /** Whether ∂f/∂x_i is 0 in doubles along a stretch of x_i on which it is not known to be. */
  private boolean hasUnderflowed(double[] x, int i) {
    double radius = NEIGHBOUR_DISTANCE * newton.scale(x, i);
    Interval segment = new Interval(x[i] - radius, x[i] + radius);
    double[] beyond = x.clone();
    beyond[i] += Math.copySign(radius, x[i]);
    return Math.abs(newton.derivatives().gradient(beyond)[i]) < Double.MIN_NORMAL
        && !f.over(Box.at(x).with(i, segment), IntervalExtension.Order.GRADIENT)
            .gradient(i)
            .isZero();
  }

  /** Whether Newton's method from a little way off finds another point about as near. */
  private boolean hasNeighbour(double[] x) {
    return IntStream.range(0, 2 * x.length)
        .takeWhile(k -> budget.hasTime())
        .anyMatch(
            k -> {
              double[] start = x.clone();
              start[k / 2] +=
                  (k % 2 == 0 ? NEIGHBOUR_DISTANCE : -NEIGHBOUR_DISTANCE) * newton.scale(x, k / 2);
              return newton
                  .from(clamped(start))
                  .map(other -> Vectors.distance(other, x) / Vectors.distance(start, x))
                  .filter(ratio -> ratio > 1.0 / (2 * x.length) && ratio < 2)
                  .isPresent();
            });
  }
}
