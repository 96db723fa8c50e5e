package io.optim.core.stationary;

import io.optim.core.Bounds;
import io.optim.core.formula.internal.Tape;
import io.optim.core.internal.interval.Elementary;
import io.optim.core.internal.interval.Interval;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Branch and prune. A box is dropped if the gradient's enclosure excludes zero, narrowed by {@link
 * Krawczyk}, and otherwise split. Uniqueness is proved on a slightly inflated box, so a point on a
 * line where boxes were split is proved from either side, and recognised as the same.
 */
final class IntervalProof {
  /** Interval operations allowed by default, roughly: some seconds of work. */
  private static final double WORK = 1e9;

  /** A side this short, against the whole, is not split again. */
  private static final double FINEST = 1e-9;

  private final Tape tape;
  private final Box whole;
  private final Deque<Box> queue = new ArrayDeque<>();
  private final List<Root> roots = new ArrayList<>();
  private final List<Box> undecided = new ArrayList<>();

  /** Exactly one stationary point lies in {@code alone}, and it lies in {@code tight}. */
  private record Root(Box tight, Box alone) {}

  IntervalProof(Tape tape, Bounds bounds) {
    this.tape = tape;
    whole = Box.of(bounds.dimension(), i -> new Interval(bounds.lower(i), bounds.upper(i)));
  }

  /**
   * Works through the boxes, the large ones first, so that a trouble spot cannot starve the rest.
   */
  void run() {
    double n = whole.dimension();
    double costOfABox = (tape.size() + n) * (n + 1) * (n + 2) + 400;
    // Few variables need few boxes, so there a long search only means a curve of points.
    double allowed = WORK * Math.min(1, Math.pow(n / 4, 3));
    queue.add(whole);
    for (double work = costOfABox;
        work <= allowed && !queue.isEmpty() && !Thread.currentThread().isInterrupted();
        work += costOfABox + roots.size() / 8.0) {
      examine(queue.remove());
    }
    undecided.addAll(queue);
  }

  /** The proved points. One within rounding of a face counts as inside. */
  List<double[]> points() {
    return roots.stream()
        .map(Root::tight)
        .filter(whole::meets)
        .map(tight -> simplest(tight.intersect(whole)))
        .toList();
  }

  List<Box> undecided() {
    return undecided;
  }

  /** The point of the box with the fewest digits: 1, not 0.9999999999999999. */
  static double[] simplest(Box box) {
    return box.sides().stream()
        .mapToDouble(
            side ->
                side.contains(0)
                    ? 0
                    : IntStream.rangeClosed(1, 17)
                        .mapToDouble(
                            digits ->
                                new BigDecimal(side.middle())
                                    .round(new MathContext(digits))
                                    .doubleValue())
                        .filter(side::contains)
                        .findFirst()
                        .orElse(side.middle()))
        .toArray();
  }

  private void examine(Box box) {
    Jet jet = Jet.of(tape, box, true);
    if (jet.excludesZero() || isSettled(box)) {
      return;
    }
    Optional<Box> image = Krawczyk.image(tape, box, jet);
    if (image.isPresent() && !image.get().meets(box)) {
      return;
    }
    Box narrowed = image.map(box::intersect).orElse(box);
    boolean contracts = image.isPresent() && relativeWidth(image.get()) < 0.9 * relativeWidth(box);
    boolean finest = relativeWidth(narrowed) <= FINEST;
    if ((contracts || finest) && prove(narrowed)) {
      return;
    }
    if (finest) {
      undecided.add(narrowed);
    } else if (relativeWidth(narrowed) < relativeWidth(box) / 2) {
      queue.add(narrowed);
    } else {
      int i = widest(narrowed);
      Interval side = narrowed.side(i);
      queue.add(narrowed.with(i, new Interval(side.lo(), side.middle())));
      queue.add(narrowed.with(i, new Interval(side.middle(), side.hi())));
    }
  }

  private boolean isSettled(Box box) {
    return roots.stream().anyMatch(root -> root.alone().contains(box));
  }

  private boolean prove(Box box) {
    double margin = Math.max(0.1 * relativeWidth(box), FINEST);
    Box inflated =
        Box.of(
            box.dimension(),
            i ->
                box.side(i)
                    .plus(
                        Elementary.UNIT.times(
                            Math.max(margin * scale(i), 1e-12 * box.side(i).magnitude()))));
    Optional<Box> image = Krawczyk.image(tape, inflated).filter(inflated::containsStrictly);
    if (image.isEmpty()) {
      return false;
    }
    Box tight = tighten(image.get());
    if (roots.stream()
        .anyMatch(root -> root.alone().contains(tight) || inflated.contains(root.tight()))) {
      return true;
    }
    // Enclosures that overlap, with neither inside the other's proof, might be one point or two.
    return roots.stream().noneMatch(root -> root.tight().meets(tight))
        && roots.add(new Root(tight, inflated));
  }

  private Box tighten(Box enclosure) {
    Box tight = enclosure;
    for (int i = 0; i < 100; i++) {
      Box next = Krawczyk.image(tape, tight).map(tight::intersect).orElse(tight);
      if (!(relativeWidth(next) < relativeWidth(tight)) || relativeWidth(next) < 1e-30) {
        return next;
      }
      tight = next;
    }
    return tight;
  }

  private int widest(Box box) {
    int widest = 0;
    for (int i = 1; i < box.dimension(); i++) {
      widest =
          box.side(i).width() / scale(i) > box.side(widest).width() / scale(widest) ? i : widest;
    }
    return widest;
  }

  private double relativeWidth(Box box) {
    int i = widest(box);
    return box.side(i).width() / scale(i);
  }

  /** The whole side, but so large that its finest part still holds many doubles. */
  private double scale(int i) {
    double scale =
        Math.max(
            Math.min(whole.side(i).width(), Double.MAX_VALUE), 1e-4 * whole.side(i).magnitude());
    return scale > 0 ? scale : 1;
  }
}
