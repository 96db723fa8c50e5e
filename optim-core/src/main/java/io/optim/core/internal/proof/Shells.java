package io.optim.core.internal.proof;

import io.optim.core.internal.interval.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Searches a vast or unbounded box from the origin outwards, until what lies beyond is seen to be
 * empty.
 */
public final class Shells {
  private static final double[] REACHES = {
    10, 100, 1e3, 1e4, 1e6, 1e9, 1e12, 1e16, 1e21, 1e50, 1e100
  };

  /** A box within this reach is searched at once. */
  private static final double SMALL = 1e4;

  /** With more points than this, f is taken to have no end of them. */
  private static final int MANY_POINTS = 50;

  /** The work on what lies beyond a shell, in interval operations. */
  private static final double WORK_BEYOND = 1e6;

  private Shells() {}

  /** What it leaves is among the undecided boxes of the roots. */
  public static void search(Enclosure f, IntervalNewtonSearch roots, SearchBudget allowance) {
    Box whole = roots.whole();
    int n = whole.dimension();
    if (cube(n, SMALL).contains(whole)) {
      roots.search(List.of(whole));
      return;
    }
    Optional<Polynomial> polynomial = Polynomial.of(f);
    int cuts = (int) (WORK_BEYOND / f.cost());
    List<Box> beyond = List.of(whole);
    for (double reach : REACHES) {
      Box cube = cube(n, reach);
      boolean lasted =
          roots.search(beyond.stream().filter(cube::meets).map(cube::intersect).toList());
      beyond = outside(whole, reach);
      if (polynomial.filter(p -> p.hasNoneBeyond(reach, n, cuts, allowance)).isPresent()
          || roots.excludes(beyond, cuts)) {
        return;
      }
      if (!lasted || (!whole.isBounded() && roots.proved().size() > MANY_POINTS)) {
        break;
      }
    }
    if (whole.isBounded()) {
      roots.search(beyond);
    } else {
      roots.undecided().addAll(beyond);
    }
  }

  /** The largest of the shells' cubes that no undecided box enters. */
  public static Optional<Box> clearOf(List<Box> undecided, int n) {
    return Arrays.stream(REACHES)
        .takeWhile(
            reach ->
                undecided.stream()
                    .noneMatch(
                        box ->
                            cube(n, Math.nextDown(reach)).meets(box)
                                || cube(n, reach).contains(box)))
        .mapToObj(reach -> cube(n, reach))
        .reduce((smaller, larger) -> larger);
  }

  private static Box cube(int n, double reach) {
    return Box.of(n, i -> new Interval(-reach, reach));
  }

  /** Slabs that cover the box outside a cube. */
  private static List<Box> outside(Box whole, double reach) {
    List<Box> slabs = new ArrayList<>();
    Box rest = whole;
    for (int i = 0; i < whole.dimension(); i++) {
      Interval side = rest.side(i);
      slabs.add(rest.with(i, side.from(reach)));
      slabs.add(rest.with(i, side.negate().from(reach).negate()));
      rest = rest.with(i, side.intersect(new Interval(-reach, reach)));
    }
    slabs.removeIf(Box::isEmpty);
    return slabs;
  }
}
