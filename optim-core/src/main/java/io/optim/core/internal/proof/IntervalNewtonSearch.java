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
 * enclosure excludes zero, narrowed by {@link MeanValue} and {@link Krawczyk}, and otherwise cut.
 * Uniqueness is proved on a slightly inflated box, so a point on a cut is proved from either side,
 * and recognised as the same.
 */
public final class IntervalNewtonSearch {
  /** A bound that was typed, such as pi or 2/3, is within so many ulps of what was meant. */
  private static final int ULPS_OF_A_FACE = 4;

  /** A box is inflated by this part, so many times at most. */
  private static final double INFLATION = 0.1;

  private static final int INFLATIONS = 3;
  private static final int MOST_TIGHTENINGS = 200;

  /** More boxes than this, times their sides, would fill a small heap. */
  private static final int MOST_SIDES_WAITING = 4_000_000;

  private final Enclosure f;
  private final Envelope envelope;
  private final SearchBudget allowance;
  private final Box whole;
  private final Ruler ruler;
  private final int[] all;
  private final List<Root> roots = new ArrayList<>();
  private final List<Box> undecided = new ArrayList<>();

  /** Exactly one stationary point lies in {@code alone}, and it lies in {@code tight}. */
  private record Root(Box tight, Box alone) {}

  /** Nothing is searched yet. A point within rounding of a face will count as inside. */
  public IntervalNewtonSearch(Enclosure f, Box box, SearchBudget allowance) {
    this.f = f;
    this.allowance = allowance;
    envelope = new Envelope(f);
    whole =
        Box.of(
            box.dimension(),
            i -> new Interval(beyond(box.side(i).lo(), -1), beyond(box.side(i).hi(), 1)));
    ruler = new Ruler(whole, 0.5);
    all = IntStream.range(0, box.dimension()).toArray();
  }

  private static double beyond(double face, int way) {
    return face == 0 || Double.isInfinite(face)
        ? face
        : face + way * ULPS_OF_A_FACE * Math.ulp(face);
  }

  Box whole() {
    return whole;
  }

  /** A narrow box around each point that is proved. */
  public List<Box> proved() {
    return roots.stream().map(Root::tight).filter(whole::meets).toList();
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
        && queue.size() * all.length < MOST_SIDES_WAITING
        && allowance.spend()) {
      queue.addAll(examine(queue.remove()));
    }
    undecided.addAll(queue);
    return queue.isEmpty();
  }

  /** Whether so many cuts show that some boxes, which may be unbounded, hold no point. */
  boolean excludes(List<Box> boxes, int cuts) {
    Deque<Box> queue = new ArrayDeque<>(boxes);
    for (int k = 0; k < cuts && !queue.isEmpty() && allowance.hasTime(); k++) {
      Box box = queue.remove();
      if (!excludes(box)) {
        OptionalInt side = ruler.choose(box, i -> 0);
        if (side.isEmpty()) {
          return false;
        }
        queue.addAll(ruler.halves(box, side.getAsInt()));
      }
    }
    return queue.isEmpty();
  }

  /** Whether a box is seen at once to hold no point. */
  public boolean excludes(Box box) {
    Jet jet = f.over(box, Enclosure.Order.GRADIENT);
    return jet.excludesZero() || envelope.excludesZero(box, jet);
  }

  /** Returns what is left to examine. */
  private List<Box> examine(Box box) {
    if (excludes(box)) {
      return List.of();
    }
    Jet jet = f.over(box, Enclosure.Order.HESSIAN);
    Box left = box;
    boolean contracts = false;
    if (jet.smooth) {
      double[] m = box.middle();
      Jet atMiddle = f.over(Box.at(m), Enclosure.Order.GRADIENT);
      for (int i = 0; i < m.length && !left.isEmpty(); i++) {
        int row = i;
        left =
            new MeanValue(m, atMiddle.gradient(i), j -> jet.hessian(row, j))
                .narrow(left, Interval.ZERO);
      }
      Optional<Box> image =
          left.isEmpty() ? Optional.empty() : Krawczyk.image(box, jet, atMiddle, all);
      left = image.map(left::intersect).orElse(left);
      contracts =
          image
              .filter(
                  k ->
                      k.every(i -> k.side(i).width() < box.side(i).width() || ruler.isFinest(k, i)))
              .isPresent();
    }
    if (left.isEmpty()) {
      return List.of();
    }
    OptionalInt side = ruler.choose(left, smear(left, jet));
    if ((contracts || side.isEmpty()) && jet.smooth && prove(left)) {
      return List.of();
    }
    if (side.isEmpty()) {
      undecided.add(left);
      return List.of();
    }
    return left.side(side.getAsInt()).width() < box.side(side.getAsInt()).width() / 2
        ? List.of(left)
        : ruler.halves(left, side.getAsInt());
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

  private boolean prove(Box box) {
    Box inflated = box;
    for (int k = 0; k < INFLATIONS; k++) {
      Box before = inflated;
      Box wider =
          before.widened(
              i ->
                  INFLATION * before.side(i).width()
                      + Math.max(Double.MIN_NORMAL, 8 * Math.ulp(before.side(i).magnitude())));
      Optional<Box> image = Krawczyk.image(f, wider);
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
                    root.alone().contains(found.tight()) || found.alone().contains(root.tight()));
  }

  private Box tighten(Box enclosure) {
    Box tight = enclosure;
    for (int k = 0; k < MOST_TIGHTENINGS; k++) {
      Box next = Krawczyk.image(f, tight).map(tight::intersect).orElse(tight);
      if (!next.isShorterThan(1 - INFLATION * INFLATION, tight)) {
        return next;
      }
      tight = next;
    }
    return tight;
  }
}
