package io.optim.core.internal.proof;

import io.optim.core.internal.interval.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Searches a vast or unbounded box for stationary points from the origin outwards. It searches the
 * parts within cubes of growing radius, and stops as soon as it can prove that no stationary point
 * lies outside the current cube.
 */
public final class ExpandingCubeSearch {
  /** The half-widths of the successive cubes. */
  private static final double[] RADII = {
    10, 100, 1e3, 1e4, 1e6, 1e9, 1e12, 1e16, 1e21, 1e50, 1e100
  };

  /** A domain that lies within this radius is small enough to be searched in one go. */
  private static final double DIRECT_RADIUS = 1e4;

  /**
   * An unbounded search stops growing once it has more points than this, since f then probably has
   * infinitely many.
   */
  private static final int MAX_POINTS = 50;

  /** The number of interval operations for each attempt to exclude the outside of a cube. */
  private static final double EXCLUSION_WORK = 1e6;

  private ExpandingCubeSearch() {}

  /**
   * Runs the search. Whatever it does not decide is left among the undecided boxes of {@code
   * roots}.
   */
  public static void search(IntervalExtension f, IntervalNewtonSearch roots, SearchBudget budget) {
    Box domain = roots.domain();
    int n = domain.dimension();
    if (cube(n, DIRECT_RADIUS).contains(domain)) {
      roots.search(List.of(domain));
      return;
    }
    Optional<Polynomial> polynomial = Polynomial.of(f);
    int maxCuts = (int) (EXCLUSION_WORK / f.cost());
    List<Box> beyond = List.of(domain);
    for (double radius : RADII) {
      Box cube = cube(n, radius);
      boolean finished =
          roots.search(beyond.stream().filter(cube::meets).map(cube::intersect).toList());
      beyond = outside(domain, radius);
      if (polynomial.filter(p -> p.excludesBeyond(radius, n, maxCuts, budget)).isPresent()
          || roots.excludes(beyond, maxCuts)) {
        return;
      }
      if (!finished || (!domain.isBounded() && roots.proved().size() > MAX_POINTS)) {
        break;
      }
    }
    if (domain.isBounded()) {
      roots.search(beyond);
    } else {
      roots.undecided().addAll(beyond);
    }
  }

  /** Returns the largest of the cubes that no undecided box enters, if there is one. */
  public static Optional<Box> largestDecidedCube(List<Box> undecided, int n) {
    return Arrays.stream(RADII)
        .takeWhile(
            radius ->
                undecided.stream()
                    .noneMatch(
                        box ->
                            cube(n, Math.nextDown(radius)).meets(box)
                                || cube(n, radius).contains(box)))
        .mapToObj(radius -> cube(n, radius))
        .reduce((smaller, larger) -> larger);
  }

  private static Box cube(int n, double radius) {
    return Box.of(n, i -> new Interval(-radius, radius));
  }

  /**
   * Returns slabs that together cover the part of the domain outside the cube of the given radius.
   */
  private static List<Box> outside(Box domain, double radius) {
    List<Box> slabs = new ArrayList<>();
    Box rest = domain;
    for (int i = 0; i < domain.dimension(); i++) {
      Interval side = rest.side(i);
      slabs.add(rest.with(i, side.from(radius)));
      slabs.add(rest.with(i, side.negate().from(radius).negate()));
      rest = rest.with(i, side.intersect(new Interval(-radius, radius)));
    }
    slabs.removeIf(Box::isEmpty);
    return slabs;
  }
}
