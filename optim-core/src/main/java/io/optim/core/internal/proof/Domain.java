package io.optim.core.internal.proof;

import io.optim.core.Bounds;
import io.optim.core.internal.interval.Interval;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Where a formula has no value. */
public final class Domain {
  /** In interval operations. */
  private static final double WORK = 1e6;

  private static final int PIECES = 8;
  private static final double HAIR = 1e-20;

  private Domain() {}

  /**
   * Regions that cover what it finds to be undefined. Single points, such as poles, are not found.
   */
  public static List<Bounds> gaps(Enclosure f, Box whole) {
    Ruler ruler = new Ruler(whole, 0.5);
    List<Box> undefined = new ArrayList<>();
    List<Box> defined = new ArrayList<>();
    List<Box> edges = new ArrayList<>();
    Deque<Box> queue = new ArrayDeque<>(List.of(whole));
    for (double work = 0; work < WORK && !queue.isEmpty(); work += f.cost()) {
      Box box = queue.remove();
      Jet jet = f.over(box, Enclosure.Order.VALUE);
      if (jet.value.isEmpty()) {
        undefined.add(box);
      } else if (jet.continuous) {
        defined.add(box);
      } else {
        ruler
            .choose(box, i -> 0)
            .ifPresentOrElse(i -> queue.addAll(ruler.halves(box, i)), () -> edges.add(box));
      }
    }
    edges.addAll(queue);
    List<Bounds> gaps = new ArrayList<>();
    for (List<Box> group : Regions.groups(undefined, 0)) {
      Box hull = Regions.hull(group);
      // One region says too little of a gap that bends around what is defined.
      boolean isHollow = defined.stream().anyMatch(hull::containsStrictly);
      (isHollow ? Regions.pieces(group, PIECES) : List.of(hull))
          .forEach(piece -> gaps.add(upToItsEdge(piece, edges)));
    }
    return gaps;
  }

  /**
   * With the undecided boxes that it meets, but not those that only lie beyond a gap which ends at
   * 0.
   */
  private static Bounds upToItsEdge(Box gap, List<Box> edges) {
    Box cover = edges.stream().filter(gap::meets).reduce(gap, Box::hull);
    return Box.of(
            gap.dimension(),
            i ->
                new Interval(
                    gap.side(i).lo() == 0 && cover.side(i).lo() > -HAIR ? 0 : cover.side(i).lo(),
                    gap.side(i).hi() == 0 && cover.side(i).hi() < HAIR ? 0 : cover.side(i).hi()))
        .toBounds();
  }
}
