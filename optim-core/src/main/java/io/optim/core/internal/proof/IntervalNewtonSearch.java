package io.optim.core.internal.proof;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds all stationary points of a formula in a box, by branch and prune. A box is discarded if the
 * enclosure of the gradient excludes zero. Otherwise it is contracted by the {@link MeanValueForm}
 * and the {@link KrawczykOperator}, and bisected if that is not enough.
 *
 * <p>Existence and uniqueness are proved on a slightly inflated box (epsilon-inflation). A point
 * that lies on a cut is therefore proved from either side, and recognised as the same point.
 */
public final class IntervalNewtonSearch {
  /**
   * The domain is widened by this many ulps, because a typed bound such as pi or 2/3 is rounded,
   * and a stationary point may lie exactly on the bound that was meant.
   */
  private static final int BOUND_ULPS = 4;

  /** Each inflation extends a side at both ends by this fraction of its width. */
  private static final double INFLATION = 0.1;

  /** Each inflation also adds this many ulps, so that a side of zero width grows too. */
  private static final int INFLATION_ULPS = 8;

  /** An attempt to prove uniqueness gives up after this many inflations. */
  private static final int MAX_INFLATIONS = 3;

  /** The enclosure of a proved point is tightened by at most this many Krawczyk iterations. */
  private static final int MAX_TIGHTENINGS = 200;

  /**
   * The search stops when the queued boxes have this many sides in all, which would fill a small
   * heap.
   */
  private static final int MAX_QUEUED_SIDES = 4_000_000;

  private final IntervalExtension f;
  private final ExponentialFactoring factoring;
  private final SearchBudget budget;
  private final Box domain;
  private final BoxBisector bisector;
  private final int[] allVariables;
  private final List<Root> roots = new ArrayList<>();
  private final List<Box> undecided = new ArrayList<>();

  /**
   * A proved root of the gradient. The {@code uniquenessBox} contains exactly one stationary point,
   * which lies in {@code tight}.
   */
  private record Root(Box tight, Box uniquenessBox) {}

  /** Prepares a search of the box. A point within rounding error of a face will count as inside. */
  public IntervalNewtonSearch(IntervalExtension f, Box box, SearchBudget budget) {
    this.f = f;
    this.budget = budget;
    factoring = new ExponentialFactoring(f);
    domain =
        Box.of(
            box.dimension(),
            i ->
                new Interval(
                    movedOutwards(box.side(i).lo(), -1), movedOutwards(box.side(i).hi(), 1)));
    bisector = new BoxBisector(domain, BoxBisector.MIDPOINT);
    allVariables = IntStream.range(0, box.dimension()).toArray();
  }

  private static double movedOutwards(double bound, int direction) {
    return bound == 0 || Double.isInfinite(bound)
        ? bound
        : bound + direction * BOUND_ULPS * Math.ulp(bound);
  }

  Box domain() {
    return domain;
  }

  /** Returns a tight enclosure of each stationary point that has been proved so far. */
  public List<Box> proved() {
    return roots.stream().map(Root::tight).filter(domain::meets).toList();
  }

  /** Returns the modifiable list of the boxes that may contain further stationary points. */
  public List<Box> undecided() {
    return undecided;
  }

  /**
   * Searches the boxes breadth first, so that one difficult spot cannot use up the whole budget.
   * Returns whether it finished; if it did not, the remaining boxes become undecided.
   */
  boolean search(List<Box> boxes) {
    Deque<Box> queue = new ArrayDeque<>(boxes);
    while (!queue.isEmpty()
        && queue.size() * allVariables.length < MAX_QUEUED_SIDES
        && budget.spend()) {
      queue.addAll(prune(queue.remove()));
    }
    undecided.addAll(queue);
    return queue.isEmpty();
  }

  /**
   * Returns whether bisection proves that the boxes contain no stationary point, after examining at
   * most {@code cuts} boxes. The boxes may be unbounded.
   */
  boolean excludes(List<Box> boxes, int cuts) {
    Deque<Box> queue = new ArrayDeque<>(boxes);
    for (int k = 0; k < cuts && !queue.isEmpty() && budget.hasTime(); k++) {
      Box box = queue.remove();
      if (!excludes(box)) {
        OptionalInt side = bisector.chooseSide(box, i -> 0);
        if (side.isEmpty()) {
          return false;
        }
        queue.addAll(bisector.bisect(box, side.getAsInt()));
      }
    }
    return queue.isEmpty();
  }

  /** Returns whether the gradient's enclosure alone proves that the box has no stationary point. */
  public boolean excludes(Box box) {
    Jet jet = f.over(box, IntervalExtension.Order.GRADIENT);
    return jet.excludesZero() || factoring.excludesZero(box, jet);
  }

  /**
   * Processes one box, and returns the boxes that remain to be searched in its place. A box whose
   * chosen side has been contracted to less than half is returned uncut, to be contracted again.
   */
  private List<Box> prune(Box box) {
    if (excludes(box)) {
      return List.of();
    }
    Jet jet = f.over(box, IntervalExtension.Order.HESSIAN);
    Box remainder = box;
    boolean contracts = false;
    if (jet.smooth) {
      double[] m = box.middle();
      Jet atMiddle = f.over(Box.at(m), IntervalExtension.Order.GRADIENT);
      for (int i = 0; i < m.length && !remainder.isEmpty(); i++) {
        int row = i;
        remainder =
            new MeanValueForm(m, atMiddle.gradient(i), j -> jet.hessian(row, j))
                .contract(remainder, Interval.ZERO);
      }
      Optional<Box> image =
          remainder.isEmpty()
              ? Optional.empty()
              : KrawczykOperator.image(box, jet, atMiddle, allVariables);
      remainder = image.map(remainder::intersect).orElse(remainder);
      contracts =
          image
              .filter(
                  k ->
                      k.every(
                          i ->
                              k.side(i).width() < box.side(i).width()
                                  || bisector.isIndivisible(k, i)))
              .isPresent();
    }
    if (remainder.isEmpty()) {
      return List.of();
    }
    OptionalInt side = bisector.chooseSide(remainder, smear(remainder, jet));
    if ((contracts || side.isEmpty()) && jet.smooth && proveUnique(remainder)) {
      return List.of();
    }
    if (side.isEmpty()) {
      undecided.add(remainder);
      return List.of();
    }
    return remainder.side(side.getAsInt()).width() < box.side(side.getAsInt()).width() / 2
        ? List.of(remainder)
        : bisector.bisect(remainder, side.getAsInt());
  }

  /**
   * Returns the relative smear of each side, as its weight for bisection. Side j contributes |H_ij|
   * times its width to the range of gradient component i. Its shares of those ranges are summed
   * over i, so the weight does not depend on the units. The weights are NaN if f is not smooth.
   */
  private static IntToDoubleFunction smear(Box box, Jet jet) {
    int n = box.dimension();
    double[] shares = Vectors.filled(n, jet.smooth ? 0 : Double.NaN);
    double[] row = new double[n];
    for (int i = 0; i < n && jet.smooth; i++) {
      double sum = 0;
      for (int j = 0; j < n; j++) {
        row[j] = jet.hessian(i, j).magnitude() * box.side(j).width();
        sum += row[j];
      }
      Vectors.addScaled(shares, sum == 0 ? 0 : 1 / sum, row, shares);
    }
    return i -> shares[i];
  }

  /**
   * Tries to prove by epsilon-inflation that the box holds at most one stationary point, and
   * records that point. Returns whether it succeeded.
   */
  private boolean proveUnique(Box box) {
    Box inflated = box;
    for (int k = 0; k < MAX_INFLATIONS; k++) {
      Box before = inflated;
      Box wider =
          before.widened(
              i ->
                  INFLATION * before.side(i).width()
                      + Math.max(
                          Double.MIN_NORMAL,
                          INFLATION_ULPS * Math.ulp(before.side(i).magnitude())));
      Optional<Box> image = KrawczykOperator.image(f, wider);
      if (image.isEmpty()) {
        return false;
      }
      if (wider.containsStrictly(image.get())) {
        return add(new Root(tighten(image.get()), wider));
      }
      inflated = image.get().hull(box);
    }
    return false;
  }

  /**
   * Records a root unless it is already known. Returns false if it cannot tell whether it is known.
   */
  private boolean add(Root found) {
    List<Root> near = roots.stream().filter(root -> root.tight().meets(found.tight())).toList();
    // Overlapping enclosures are known to hold one point only if one lies in the other's uniqueness
    // box.
    return near.isEmpty()
        ? roots.add(found)
        : near.stream()
            .anyMatch(
                root ->
                    root.uniquenessBox().contains(found.tight())
                        || found.uniquenessBox().contains(root.tight()));
  }

  /** Applies the Krawczyk operator until no side of the enclosure shrinks by more than 1%. */
  private Box tighten(Box enclosure) {
    Box tight = enclosure;
    for (int k = 0; k < MAX_TIGHTENINGS; k++) {
      Box next = KrawczykOperator.image(f, tight).map(tight::intersect).orElse(tight);
      if (!next.isShorterThan(1 - INFLATION * INFLATION, tight)) {
        return next;
      }
      tight = next;
    }
    return tight;
  }
}
