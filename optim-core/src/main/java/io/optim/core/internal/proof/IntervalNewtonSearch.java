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
 * The stationary points of a formula, by branch and prune. A box is dropped if the gradient's
 * enclosure excludes zero, narrowed by {@link MeanValueForm} and {@link KrawczykOperator}, and
 * otherwise cut. Uniqueness is proved on a slightly inflated box, so a point on a cut is proved
 * from either side, and recognised as the same.
 */
public final class IntervalNewtonSearch {
  /** A bound that was typed, such as pi or 2/3, is within so many ulps of what was meant. */
  private static final int BOUND_ULPS = 4;

  /** A box is inflated by this part, so many times at most. */
  private static final double INFLATION = 0.1;

  /** Each inflation also adds this many ulps, so that a side of zero width grows too. */
  private static final int INFLATION_ULPS = 8;

  private static final int MAX_INFLATIONS = 3;
  private static final int MAX_TIGHTENINGS = 200;

  /** More boxes than this, times their sides, would fill a small heap. */
  private static final int MAX_QUEUED_SIDES = 4_000_000;

  private final IntervalExtension f;
  private final ExponentialFactoring factoring;
  private final SearchBudget budget;
  private final Box domain;
  private final BoxBisector bisector;
  private final int[] allVariables;
  private final List<Root> roots = new ArrayList<>();
  private final List<Box> undecided = new ArrayList<>();

  /** Exactly one stationary point lies in {@code alone}, and it lies in {@code tight}. */
  private record Root(Box tight, Box uniquenessBox) {}

  /** Nothing is searched yet. A point within rounding of a face will count as inside. */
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

  /** A narrow box around each point that is proved. */
  public List<Box> proved() {
    return roots.stream().map(Root::tight).filter(domain::meets).toList();
  }

  /** The boxes that may hold others. */
  public List<Box> undecided() {
    return undecided;
  }

  /**
   * Works through some boxes, the large ones first, so that a trouble spot cannot starve the rest.
   * Returns whether the allowance has lasted.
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

  /** Whether so many cuts show that some boxes, which may be unbounded, hold no point. */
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

  /** Whether a box is seen at once to hold no point. */
  public boolean excludes(Box box) {
    Jet jet = f.over(box, IntervalExtension.Order.GRADIENT);
    return jet.excludesZero() || factoring.excludesZero(box, jet);
  }

  /** Returns what is left to examine. */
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

  /** A side's share in the spread of each component of the gradient, summed. It has no units. */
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

  private boolean add(Root found) {
    List<Root> near = roots.stream().filter(root -> root.tight().meets(found.tight())).toList();
    // Enclosures that overlap, with neither inside the other's proof, might be one point or two.
    return near.isEmpty()
        ? roots.add(found)
        : near.stream()
            .anyMatch(
                root ->
                    root.uniquenessBox().contains(found.tight())
                        || found.uniquenessBox().contains(root.tight()));
  }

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
