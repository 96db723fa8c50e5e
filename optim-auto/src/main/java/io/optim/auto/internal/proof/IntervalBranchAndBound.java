package io.optim.auto.internal.proof;

import io.optim.core.Bounds;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.BoxBisector;
import io.optim.core.internal.proof.BoxClusters;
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
  private static final double CUT_FRACTION = 0.4731;

  /** More boxes than this, times their sides, would fill a small heap. */
  private static final int MAX_STORED_SIDES = 6_000_000;

  /** Regions within this part of their size are reported as one. */
  private static final double CLUSTER_TOLERANCE = 1e-5;

  private final IntervalProblem problem;
  private final BoxBisector bisector;
  private final PriorityQueue<Node> queue =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::lowerBound).thenComparingLong(node -> -node.sequence()));

  /** Those that need no more cuts, or can take none. */
  private final List<Node> settled = new ArrayList<>();

  private double settledLowerBound = Double.POSITIVE_INFINITY;
  private double upperBound = Double.POSITIVE_INFINITY;
  private long nodeCount;

  /** A box, a bound below f on it, and the side to cut, or −1 if it is to be pruned again. */
  private record Node(Box box, double lowerBound, int side, long sequence) {}

  /** It begins with the whole box. */
  public IntervalBranchAndBound(IntervalProblem problem) {
    this.problem = problem;
    bisector = new BoxBisector(problem.domain(), CUT_FRACTION);
    queue.add(new Node(problem.domain(), Double.NEGATIVE_INFINITY, -1, 0));
  }

  /**
   * Takes a point as an upper bound, and returns whether it is the best that is proved feasible.
   */
  boolean offer(double[] x) {
    double value = problem.provedUpperBound(x);
    boolean isBetter = value < upperBound;
    upperBound = isBetter ? value : upperBound;
    return isBetter;
  }

  /** The minimum is at most this; +∞ until a feasible point is known. */
  public double upperBound() {
    return upperBound;
  }

  /** The minimum is at least this; +∞ if no point is feasible. */
  public double lowerBound() {
    return Math.min(
        upperBound,
        Math.min(
            settledLowerBound,
            queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().lowerBound()));
  }

  /** The middle of the box that is next, unless none is left or there is no room for more. */
  Optional<double[]> next() {
    boolean isFull =
        (queue.size() + settled.size()) * (long) (problem.domain().dimension() + 2)
            > MAX_STORED_SIDES;
    return Optional.ofNullable(queue.peek())
        .filter(node -> node.lowerBound() <= upperBound && !isFull)
        .map(node -> node.box().middle());
  }

  /** Cuts that box. A part is settled once f is known on it to within the gap. */
  void step(double gap) {
    Node node = queue.remove();
    for (Box box :
        node.side() < 0 ? List.of(node.box()) : bisector.bisect(node.box(), node.side())) {
      BoxPruning pruned = new BoxPruning(problem, box, upperBound);
      if (!pruned.isEmpty()) {
        double lowerBound = Math.max(node.lowerBound(), pruned.range.lo());
        boolean hasShrunk =
            pruned.remainder.every(
                i ->
                    pruned.remainder.side(i).width() <= box.side(i).width() / 2
                        || bisector.isIndivisible(box, i));
        boolean hasCollapsed =
            !pruned.remainder.every(
                i -> pruned.remainder.side(i).width() > 0 || box.side(i).width() == 0);
        OptionalInt side = bisector.chooseSide(pruned.remainder, pruned::weight);
        boolean pruneAgain = hasCollapsed || (hasShrunk && pruned.remainder.isShorterThan(1, box));
        boolean isWithinGap =
            pruned.range.hi() - lowerBound <= gap && upperBound - lowerBound <= gap;
        if (!pruneAgain && (isWithinGap || side.isEmpty())) {
          settled.add(new Node(pruned.remainder, lowerBound, -1, 0));
          settledLowerBound = Math.min(settledLowerBound, lowerBound);
        } else {
          queue.add(
              new Node(
                  pruned.remainder, lowerBound, pruneAgain ? -1 : side.getAsInt(), ++nodeCount));
        }
      }
    }
  }

  /** Regions that cover every minimiser. */
  public List<Bounds> regions() {
    return BoxClusters.of(
            Stream.concat(settled.stream(), queue.stream())
                .filter(node -> node.lowerBound() <= upperBound)
                .map(Node::box)
                .toList(),
            CLUSTER_TOLERANCE)
        .stream()
        .map(cluster -> BoxClusters.hull(cluster).toBounds())
        .toList();
  }
}
