package io.optim.auto.internal.proof;

import io.optim.core.Bounds;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.Regions;
import io.optim.core.internal.proof.Ruler;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * The search for a global minimum. It always cuts the box with the lowest bound, and every
 * minimiser stays in one of its boxes.
 */
public final class IntervalBranchAndBound {
  /** Off the middle, where a minimiser so often lies that it would be in all 2ⁿ parts. */
  private static final double CUT = 0.4731;

  /** More boxes than this, times their sides, would fill a small heap. */
  private static final int MOST_SIDES = 6_000_000;

  /** Regions within this part of their size are reported as one. */
  private static final double NEAR = 1e-5;

  private final IntervalProblem goal;
  private final Ruler ruler;
  private final PriorityQueue<Part> waiting =
      new PriorityQueue<>(
          Comparator.comparingDouble(Part::floor).thenComparingLong(part -> -part.number()));

  /** Those that need no more cuts, or can take none. */
  private final List<Part> settled = new ArrayList<>();

  private double settledFloor = Double.POSITIVE_INFINITY;
  private double ceiling = Double.POSITIVE_INFINITY;
  private long parts;

  /** A box, a bound below f on it, and the side to cut, or −1 if it is to be pruned again. */
  private record Part(Box box, double floor, int side, long number) {}

  /** It begins with the whole box. */
  public IntervalBranchAndBound(IntervalProblem goal) {
    this.goal = goal;
    ruler = new Ruler(goal.whole(), CUT);
    waiting.add(new Part(goal.whole(), Double.NEGATIVE_INFINITY, -1, 0));
  }

  /**
   * Takes a point as an upper bound, and returns whether it is the best that is proved feasible.
   */
  boolean offer(double[] x) {
    double value = goal.certain(x);
    boolean isBetter = value < ceiling;
    ceiling = isBetter ? value : ceiling;
    return isBetter;
  }

  /** The minimum is at most this; +∞ until a feasible point is known. */
  public double ceiling() {
    return ceiling;
  }

  /** The minimum is at least this; +∞ if no point is feasible. */
  public double floor() {
    return Math.min(
        ceiling,
        Math.min(
            settledFloor,
            waiting.isEmpty() ? Double.POSITIVE_INFINITY : waiting.element().floor()));
  }

  /** The middle of the box that is next, unless none is left or there is no room for more. */
  Optional<double[]> next() {
    boolean isFull =
        (waiting.size() + settled.size()) * (long) (goal.whole().dimension() + 2) > MOST_SIDES;
    return Optional.ofNullable(waiting.peek())
        .filter(part -> part.floor() <= ceiling && !isFull)
        .map(part -> part.box().middle());
  }

  /** Cuts that box. A part is settled once f is known on it to within the gap. */
  void step(double gap) {
    Part part = waiting.remove();
    for (Box box : part.side() < 0 ? List.of(part.box()) : ruler.halves(part.box(), part.side())) {
      Pruning pruned = new Pruning(goal, box, ceiling);
      if (!pruned.isEmpty()) {
        double floor = Math.max(part.floor(), pruned.range.lo());
        boolean hasShrunk =
            pruned.left.every(
                i ->
                    pruned.left.side(i).width() <= box.side(i).width() / 2
                        || ruler.isFinest(box, i));
        boolean hasFlattened =
            !pruned.left.every(i -> pruned.left.side(i).width() > 0 || box.side(i).width() == 0);
        OptionalInt side = ruler.choose(pruned.left, pruned::weight);
        boolean again = hasFlattened || (hasShrunk && pruned.left.isShorterThan(1, box));
        boolean isKnown = pruned.range.hi() - floor <= gap && ceiling - floor <= gap;
        if (!again && (isKnown || side.isEmpty())) {
          settled.add(new Part(pruned.left, floor, -1, 0));
          settledFloor = Math.min(settledFloor, floor);
        } else {
          waiting.add(new Part(pruned.left, floor, again ? -1 : side.getAsInt(), ++parts));
        }
      }
    }
  }

  /** Regions that cover every minimiser. */
  public List<Bounds> regions() {
    return Regions.groups(
            Stream.concat(settled.stream(), waiting.stream())
                .filter(part -> part.floor() <= ceiling)
                .map(Part::box)
                .toList(),
            NEAR)
        .stream()
        .map(group -> Regions.hull(group).toBounds())
        .toList();
  }
}
