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

/**
 * Looks for stationary points by Newton's method in the regions that the interval search left
 * undecided. The points that it adds are not proved.
 */
final class UnprovedPointSearch {
  /** Besides the hull of a cluster, at most this many of its boxes give a start. */
  private static final int MAX_STARTS_PER_CLUSTER = 24;

  /** The limit on the starts in all clusters together, to which one is added for each cluster. */
  private static final int MAX_STARTS = 200;

  /**
   * The tests for underflow and for a curve of stationary points look this far from a point, as a
   * fraction of its scale.
   */
  private static final double NEIGHBOUR_DISTANCE = 0.01;

  /**
   * Degenerate points are taken to lie on one curve if their values differ by at most this fraction
   * of max(|f|, 1), since f is constant along such a curve up to rounding.
   */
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
   * Returns the proved points together with those found in the clusters. A curve of stationary
   * points is represented by one point in each cluster.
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

  /** Adds a point that Newton's method found, unless it is already known or is spurious. */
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

  /**
   * Returns whether ∂f/∂x_i underflows beside x although interval arithmetic does not show it to be
   * zero there. Such a point only looks stationary.
   */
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

  /**
   * Returns whether Newton's method from a nearby start finds another stationary point at a similar
   * distance from x, which suggests that x is not isolated.
   */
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
