package io.optim.lab.plot;

import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.lab.internal.ConstraintRow;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The constraints in a picture: a tint where an inequality fails, and a line along each limit. */
final class Region {
  private static final Color TINT = new Color(0xF3E3DC);
  private static final Color EDGE = new Color(0x8C4A2F);

  /** The tint is so many upright strokes, each wide enough to meet the next. */
  private static final int STROKES = 300;

  private static final float STROKE_WIDTH = 3.4f;

  /** More lines could not be told apart, and each costs a pass over the window. */
  private static final int MOST_EDGES = 12;

  private static final int LONGEST_LABEL = 24;

  private final Problem problem;
  private final Bounds window;
  private final UnaryOperator<double[]> whole;

  /** {@code whole} gives the problem's point for a place in the window. */
  Region(Problem problem, Bounds window, UnaryOperator<double[]> whole) {
    this.problem = problem;
    this.window = window;
    this.whole = whole;
  }

  /** Tints the window between two heights. It goes under everything else, so draw it first. */
  void shade(XYChart chart, double bottom, double top) {
    List<Constraint> inequalities =
        problem.constraints().stream()
            .filter(
                one ->
                    IntStream.range(0, one.limits().dimension())
                        .anyMatch(k -> one.limits().lower(k) < one.limits().upper(k)))
            .toList();
    int steps = window.dimension() == 1 ? 1 : STROKES;
    List<double[]> strokes = new ArrayList<>();
    for (int i = 0; i < STROKES && !inequalities.isEmpty(); i++) {
      double x = window.interpolate(0, (i + 0.5) / STROKES);
      boolean drawing = false;
      for (int j = 0; j <= steps; j++) {
        double y = bottom + (top - bottom) * j / steps;
        double[] place =
            Arrays.copyOf(new double[] {x, y + (top - bottom) / 2 / steps}, window.dimension());
        if (drawing != (j < steps && fails(inequalities, whole.apply(place)))) {
          drawing = !drawing;
          strokes.add(new double[] {x, y});
          if (!drawing) {
            strokes.add(new double[] {x, Double.NaN});
          }
        }
      }
    }
    if (!strokes.isEmpty()) {
      line(chart, "", strokes, TINT, STROKE_WIDTH).setShowInLegend(false);
      // One point draws nothing, but its broad line is the key in the legend.
      line(chart, "infeasible", strokes.subList(0, 1), TINT, 4 * STROKE_WIDTH);
    }
  }

  /** Draws the limits, and names the equalities, which no tint shows. */
  void outline(XYChart chart, double bottom, double top) {
    Bounds plane =
        Bounds.of(new double[] {window.lower(0), bottom}, new double[] {window.upper(0), top});
    for (ConstraintRow row : ConstraintRow.of(problem).stream().limit(MOST_EDGES).toList()) {
      Contours values =
          new Contours(
              (x, y) -> {
                double[] point =
                    whole.apply(Arrays.copyOf(new double[] {x, y}, window.dimension()));
                return isInBox(point) ? row.value(point) : Double.NaN;
              },
              plane);
      List<double[]> edge =
          DoubleStream.of(row.lower(), row.upper())
              .filter(Double::isFinite)
              .distinct()
              .boxed()
              .flatMap(limit -> values.segments(limit).stream())
              .toList();
      boolean equality = row.lower() == row.upper();
      if (!edge.isEmpty()) {
        line(
                chart,
                row.name().length() > LONGEST_LABEL
                    ? row.name().substring(0, LONGEST_LABEL - 3) + "..."
                    : row.name(),
                edge,
                EDGE,
                equality ? 2.6f : 1.3f)
            .setShowInLegend(equality);
      }
    }
  }

  private boolean fails(List<Constraint> constraints, double[] x) {
    return !isInBox(x)
        || constraints.stream()
            .anyMatch(
                one -> {
                  double[] c = one.values(x);
                  return IntStream.range(0, c.length)
                      .anyMatch(
                          k ->
                              one.limits().lower(k) < one.limits().upper(k)
                                  && c[k] != one.limits().clamp(k, c[k]));
                });
  }

  private boolean isInBox(double[] x) {
    return problem.bounds().map(box -> box.contains(x)).orElse(true);
  }

  private static XYSeries line(
      XYChart chart, String name, List<double[]> points, Color colour, float width) {
    XYSeries series = Charts.add(chart, name, Charts.column(points, 0), Charts.column(points, 1));
    series
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(colour)
        .setLineStyle(new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    return series;
  }
}
