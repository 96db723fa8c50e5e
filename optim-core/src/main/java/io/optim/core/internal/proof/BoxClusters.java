package io.optim.core.internal.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Groups the many small boxes that a search leaves into a few clusters that cover them. */
public final class BoxClusters {
  /** The boxes are first merged into at most this many, because clustering takes quadratic time. */
  private static final int MAX_PIECES = 512;

  private BoxClusters() {}

  /**
   * Returns the clusters of the boxes, each as a list of pieces that cover its boxes. Neighbouring
   * boxes belong to one cluster. Two clusters are also merged if each side of their hull is
   * narrower than {@code tolerance} times the larger of its magnitude and 1.
   */
  public static List<List<Box>> of(List<Box> boxes, double tolerance) {
    List<Box> pieces = cover(boxes, MAX_PIECES);
    List<List<Box>> clusters = new ArrayList<>();
    while (!pieces.isEmpty()) {
      List<Box> cluster = new ArrayList<>(List.of(pieces.remove(0)));
      for (int k = 0; k < cluster.size(); k++) {
        Box member = cluster.get(k);
        pieces.removeIf(piece -> areNeighbours(piece, member) && cluster.add(piece));
      }
      clusters.add(cluster);
    }
    return mergeNearby(clusters, tolerance);
  }

  /**
   * Merges clusters whose common hull is small, such as the fragments around a degenerate point.
   */
  private static List<List<Box>> mergeNearby(List<List<Box>> clusters, double tolerance) {
    List<Box> hulls = new ArrayList<>(clusters.stream().map(BoxClusters::hull).toList());
    for (int i = clusters.size() - 1; i > 0; i--) {
      for (int j = 0; j < i; j++) {
        Box both = hulls.get(i).hull(hulls.get(j));
        if (both.isBounded()
            && both.every(
                k -> both.side(k).width() <= tolerance * Math.max(1, both.side(k).magnitude()))) {
          hulls.set(j, both);
          clusters.get(j).addAll(clusters.remove(i));
          break;
        }
      }
    }
    return clusters;
  }

  /**
   * Returns whether two boxes are separated by no more than the width of the narrower one in each
   * variable. They need not touch, because contraction leaves gaps between boxes.
   */
  private static boolean areNeighbours(Box one, Box other) {
    return one.widened(
            i ->
                one.side(i).isBounded() && other.side(i).isBounded()
                    ? Math.min(one.side(i).width(), other.side(i).width())
                    : 0)
        .meets(other);
  }

  /** Returns at most {@code maxPieces} boxes that together cover the given ones. */
  static List<Box> cover(List<Box> boxes, int maxPieces) {
    List<Box> pieces = new ArrayList<>();
    if (!boxes.isEmpty()) {
      divide(boxes, maxPieces, pieces);
    }
    return pieces;
  }

  /** Returns the smallest box that contains all the given ones. */
  public static Box hull(List<Box> boxes) {
    return boxes.stream().reduce(Box::hull).orElseThrow();
  }

  /**
   * Adds a cover of the boxes to {@code pieces}, by recursively dividing them across the longest
   * side of their hull, and giving each half an equal share of the pieces.
   */
  private static void divide(List<Box> boxes, int maxPieces, List<Box> pieces) {
    if (boxes.size() <= maxPieces) {
      pieces.addAll(boxes);
      return;
    }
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
    if (maxPieces == 1 || halves.size() == 1) {
      pieces.add(hull);
    } else {
      halves.values().forEach(half -> divide(half, maxPieces / 2, pieces));
    }
  }
}
