package io.optim.lab.internal.contour;

import io.optim.core.Bounds;
import io.optim.lab.internal.contour.SnappedGrid.Node;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Traces the level lines of a function of two variables, by marching squares. */
public final class Contours {
  private static final int LEVELS = 16;

  /** The fraction of the window in which f is better than level k grows as this power of k. */
  private static final double QUANTILE_EXPONENT = 2.2;

  /**
   * This is added to the number of levels, so that the last level stays short of the worst value.
   */
  private static final double LAST_LEVEL_OFFSET = 0.3;

  /** A double has no more significant digits, so rounding to more would change nothing. */
  private static final int DOUBLE_DIGITS = 17;

  private final SnappedGrid grid;

  /** Samples a function over a window, on a grid with the given number of cells along each side. */
  public Contours(DoubleBinaryOperator f, Bounds window, int cells) {
    grid = new SnappedGrid(f, window, cells);
  }

  /**
   * Returns the levels to draw, best first. They are round numbers near quantiles of the sampled
   * values, and lie closer together near the best value. Equal steps in f would put every line on
   * the walls of a narrow valley, and none on its floor.
   */
  public double[] levels(boolean maximizing) {
    double[] sorted = grid.sortedValues();
    double[] quantiles =
        IntStream.rangeClosed(0, sorted.length == 0 ? -1 : LEVELS + 1)
            .mapToDouble(
                k -> Math.min(1, Math.pow(k / (LEVELS + LAST_LEVEL_OFFSET), QUANTILE_EXPONENT)))
            .map(
                fraction ->
                    sorted[(int) ((maximizing ? 1 - fraction : fraction) * (sorted.length - 1))])
            .distinct()
            .toArray();
    if (quantiles.length == 2) {
      return new double[] {
        roundest(quantiles[0] / 2 + quantiles[1] / 2, quantiles[0], quantiles[1])
      };
    }
    return IntStream.range(1, quantiles.length - 1)
        .mapToDouble(
            k ->
                roundest(
                    quantiles[k],
                    quantiles[k - 1] / 2 + quantiles[k] / 2,
                    quantiles[k] / 2 + quantiles[k + 1] / 2))
        .distinct()
        .toArray();
  }

  /**
   * Returns the roundest number near a value that lies strictly between two others. It rounds the
   * value to a multiple of 10, 5 or 2 times a power of ten, and tries the largest unit first.
   */
  private static double roundest(double value, double one, double other) {
    double low = Math.min(one, other);
    double high = Math.max(one, other);
    BigDecimal exact = new BigDecimal(value);
    BigDecimal size = new BigDecimal(Math.max(Math.abs(low), Math.abs(high)));
    int first = size.precision() - size.scale();
    for (int k = first; k > first - DOUBLE_DIGITS; k--) {
      for (int digit : new int[] {10, 5, 2}) {
        BigDecimal unit = BigDecimal.valueOf(digit, 1 - k);
        double round = exact.divide(unit, 0, RoundingMode.HALF_UP).multiply(unit).doubleValue();
        if (round > low && round < high) {
          return round;
        }
      }
    }
    return value;
  }

  /** Returns the segments of one level line, each as the array {x1, y1, x2, y2}. */
  public List<double[]> segments(double level) {
    List<double[]> segments = new ArrayList<>();
    Node[][] at = grid.nodes;
    for (int i = 0; i < grid.cells; i++) {
      for (int j = 0; j < grid.cells; j++) {
        boolean above = at[i][j].value() > level;
        if (above != at[i + 1][j].value() > level
            || above != at[i][j + 1].value() > level
            || above != at[i + 1][j + 1].value() > level) {
          addCellSegments(
              new Node[] {at[i][j], at[i + 1][j], at[i + 1][j + 1], at[i][j + 1]}, level, segments);
        }
      }
    }
    return segments;
  }

  /**
   * Adds the segments of a level within one cell. A cell with a value that is not finite has none.
   */
  private static void addCellSegments(Node[] corners, double level, List<double[]> segments) {
    double sum = Arrays.stream(corners).mapToDouble(Node::value).sum();
    List<double[]> ends = new ArrayList<>();
    for (int edge = 0; edge < corners.length && Double.isFinite(sum); edge++) {
      Node p = corners[edge];
      Node q = corners[(edge + 1) % corners.length];
      if ((p.value() > level) != (q.value() > level)) {
        ends.add(p.value() > level ? crossing(q, p, level) : crossing(p, q, level));
      }
    }
    // Four crossings are ambiguous, and one pair of opposite corners must stay connected. That is
    // the pair on one valley or ridge, if there is such a pair, and otherwise the pair on the same
    // side of the level as the mean of the corners.
    int extrema = Arrays.stream(corners).mapToInt(Node::extremum).sum();
    boolean middleAbove = Math.abs(extrema) >= 2 ? extrema > 0 : sum / corners.length > level;
    int shift = middleAbove == corners[0].value() > level ? 0 : 1;
    for (int k = 0; k < ends.size(); k += 2) {
      double[] from = ends.get(k + shift);
      double[] to = ends.get((k + shift + 1) % ends.size());
      segments.add(new double[] {from[0], from[1], to[0], to[1]});
    }
  }

  /** Returns the point at which the level crosses the edge between a lower and a higher node. */
  private static double[] crossing(Node low, Node high, double level) {
    double fraction = (level - low.value()) / (high.value() - low.value());
    // Straight across a valley or a ridge, f changes as the square of the distance from it.
    if ((low.x() == high.x() || low.y() == high.y())
        && (low.extremum() == 0 || high.extremum() == 0)) {
      fraction =
          low.extremum() < 0
              ? Math.sqrt(fraction)
              : high.extremum() > 0 ? 1 - Math.sqrt(1 - fraction) : fraction;
    }
    return new double[] {
      low.x() + fraction * (high.x() - low.x()), low.y() + fraction * (high.y() - low.y())
    };
  }
}
