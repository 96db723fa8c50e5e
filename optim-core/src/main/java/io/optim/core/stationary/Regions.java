package io.optim.core.stationary;

import io.optim.core.internal.interval.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gathers many undecided boxes into a few regions that cover them. */
final class Regions {
  private static final int MOST = 64;

  private Regions() {}

  static List<Box> cover(List<Box> boxes) {
    if (boxes.isEmpty()) {
      return List.of();
    }
    List<Box> pieces = new ArrayList<>();
    divide(boxes, MOST, pieces);
    // Pieces that touch are joined, unless that would take in much more space, as along a curve.
    double small = extent(hull(boxes)) / 1000;
    for (int i = pieces.size() - 1; i > 0; i--) {
      for (int j = 0; j < i; j++) {
        Box joined = pieces.get(i).hull(pieces.get(j));
        boolean tidy = volume(joined) <= 1.2 * (volume(pieces.get(i)) + volume(pieces.get(j)));
        if (extent(joined) < Math.max(small, 1e-5)
            || (pieces.get(i).meets(pieces.get(j)) && tidy)) {
          pieces.set(j, joined);
          pieces.remove(i);
          break;
        }
      }
    }
    return pieces;
  }

  private static void divide(List<Box> boxes, int allowed, List<Box> pieces) {
    Box hull = hull(boxes);
    int axis =
        IntStream.range(0, hull.dimension())
            .boxed()
            .max(Comparator.comparingDouble(i -> hull.side(i).width()))
            .orElseThrow();
    Map<Boolean, List<Box>> halves =
        boxes.stream()
            .collect(
                Collectors.groupingBy(
                    box -> box.side(axis).middle() < hull.side(axis).middle(),
                    TreeMap::new,
                    Collectors.toList()));
    if (allowed == 1 || halves.size() == 1) {
      pieces.add(hull);
    } else {
      halves.values().forEach(half -> divide(half, allowed / 2, pieces));
    }
  }

  private static Box hull(List<Box> boxes) {
    return boxes.stream().reduce(Box::hull).orElseThrow();
  }

  private static double extent(Box box) {
    return box.sides().stream().mapToDouble(Interval::width).max().orElseThrow();
  }

  private static double volume(Box box) {
    return box.sides().stream().mapToDouble(Interval::width).reduce(1, (a, b) -> a * b);
  }
}
