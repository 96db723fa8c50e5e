package io.optim.core.internal.proof;

import io.optim.core.Bounds;
import io.optim.core.internal.interval.Interval;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Finds the regions of a box in which a formula has no value, by bisection. */
public final class UndefinedRegions {
  /** The number of interval operations after which the bisection stops. */
  private static final double MAX_WORK = 1e6;

  /** A region that surrounds points where f is defined is reported as up to this many boxes. */
  private static final int MAX_PIECES = 8;

  /**
   * A region that ends at 0 is not extended past 0 by less than this, so that it still prints as 0.
   */
  private static final double NEGLIGIBLE_OVERHANG = 1e-20;

  private UndefinedRegions() {}

  /**
   * Returns regions that cover the boxes on which f was proved to be undefined. Isolated points,
   * such as poles, are not found.
   */
  public static List<Bounds> find(IntervalExtension f, Box domain) {
    BoxBisector bisector = new BoxBisector(domain, BoxBisector.MIDPOINT);
    List<Box> undefined = new ArrayList<>();
    List<Box> defined = new ArrayList<>();
    List<Box> boundary = new ArrayList<>();
    Deque<Box> queue = new ArrayDeque<>(List.of(domain));
    for (double work = 0; work < MAX_WORK && !queue.isEmpty(); work += f.cost()) {
      Box box = queue.remove();
      Jet jet = f.over(box, IntervalExtension.Order.VALUE);
      if (jet.value.isEmpty()) {
        undefined.add(box);
      } else if (jet.continuous) {
        defined.add(box);
      } else {
        bisector
            .chooseSide(box, i -> 0)
            .ifPresentOrElse(i -> queue.addAll(bisector.bisect(box, i)), () -> boundary.add(box));
      }
    }
    boundary.addAll(queue);
    List<Bounds> regions = new ArrayList<>();
    for (List<Box> cluster : BoxClusters.of(undefined, 0)) {
      Box hull = BoxClusters.hull(cluster);
      // A single hull would mislead if the cluster bends around points where f is defined.
      boolean enclosesDefined = defined.stream().anyMatch(hull::containsStrictly);
      (enclosesDefined ? BoxClusters.cover(cluster, MAX_PIECES) : List.of(hull))
          .forEach(piece -> regions.add(withBoundary(piece, boundary)));
    }
    return regions;
  }

  /** Extends a region by the undecided boxes that it touches, along the edge of the domain of f. */
  private static Bounds withBoundary(Box region, List<Box> boundary) {
    Box cover = boundary.stream().filter(region::meets).reduce(region, Box::hull);
    return Box.of(
            region.dimension(),
            i ->
                new Interval(
                    region.side(i).lo() == 0 && cover.side(i).lo() > -NEGLIGIBLE_OVERHANG
                        ? 0
                        : cover.side(i).lo(),
                    region.side(i).hi() == 0 && cover.side(i).hi() < NEGLIGIBLE_OVERHANG
                        ? 0
                        : cover.side(i).hi()))
        .toBounds();
  }
}
