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
 * Interval branch and bound for a global minimum. The search is best-first: it always processes the
 * box with the smallest lower bound. Every global minimiser stays within one of the stored boxes.
 * The upper bound comes from the points that the caller offers.
 */
public final class IntervalBranchAndBound {
  /**
   * Sides are cut slightly off centre. A minimiser often lies at the centre of the domain, and
   * would then belong to all 2ⁿ boxes around it.
   */
  private static final double CUT_FRACTION = 0.4731;

  /**
   * The search stops when the stored boxes have more sides than this in all, which would fill a
   * small heap. Each box counts two further sides for its overhead.
   */
  private static final int MAX_STORED_SIDES = 6_000_000;

  /** Boxes are reported as one region if they all lie within this fraction of their magnitude. */
  private static final double CLUSTER_TOLERANCE = 1e-5;

  private final IntervalProblem problem;
  private final BoxBisector bisector;
  private final PriorityQueue<Node> queue =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::lowerBound).thenComparingLong(node -> -node.sequence()));

  /** The boxes that need no further cut, or are too small for one. */
  private final List<Node> settled = new ArrayList<>();

  private double settledLowerBound = Double.POSITIVE_INFINITY;
  private double upperBound = Double.POSITIVE_INFINITY;
  private long nodeCount;

  /**
   * A node of the search tree.
   *
   * @param box the part of the domain
   * @param lowerBound a lower bound on f over the box
   * @param side the side to cut, or −1 if the box is to be pruned again without a cut
   * @param sequence the order of creation; among equal bounds the newest node goes first
   */
  private record Node(Box box, double lowerBound, int side, long sequence) {}

  /** Starts a search whose only box is the whole domain. */
  public IntervalBranchAndBound(IntervalProblem problem) {
    this.problem = problem;
    bisector = new BoxBisector(problem.domain(), CUT_FRACTION);
    queue.add(new Node(problem.domain(), Double.NEGATIVE_INFINITY, -1, 0));
  }

  /**
   * Lowers the upper bound to the value at x if x is provably feasible and better. Returns whether
   * it did.
   */
  boolean offer(double[] x) {
    double value = problem.provedUpperBound(x);
    boolean isBetter = value < upperBound;
    upperBound = isBetter ? value : upperBound;
    return isBetter;
  }

  /** Offers a provably feasible point at or near x, without a call of the function. */
  public void offerNear(double[] x) {
    offer(problem.projectToFeasible(x));
  }

  /** Returns an upper bound on the minimum, which is +∞ until a feasible point is known. */
  public double upperBound() {
    return upperBound;
  }

  /**
   * Returns a lower bound on the minimum, which is +∞ if it is proved that no point is feasible.
   */
  public double lowerBound() {
    return Math.min(
        upperBound,
        Math.min(
            settledLowerBound,
            queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().lowerBound()));
  }

  /**
   * Returns the midpoint of the box that {@link #step} will process. Returns nothing if no queued
   * box can contain a minimiser, or if too many boxes are stored.
   */
  Optional<double[]> next() {
    boolean isFull =
        (queue.size() + settled.size()) * (long) (problem.domain().dimension() + 2)
            > MAX_STORED_SIDES;
    return Optional.ofNullable(queue.peek())
        .filter(node -> node.lowerBound() <= upperBound && !isFull)
        .map(node -> node.box().middle());
  }

  /**
   * Cuts the next box and prunes its halves. A box that pruning has shrunk a lot is queued to be
   * pruned again without a cut. A box is settled once both the values of f on it and the upper
   * bound are within the gap of its lower bound.
   */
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

  /** Returns regions that together contain every global minimiser. */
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
