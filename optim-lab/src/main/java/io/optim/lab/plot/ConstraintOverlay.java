package io.optim.lab.plot;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Bounds;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.lab.internal.NamedConstraint;
import io.optim.lab.internal.contour.Slice;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Draws a problem's constraints on a contour chart. It tints the region where an inequality is
 * violated, and draws a line where each constraint is at a limit.
 */
final class ConstraintOverlay {
  private static final Color TINT = new Color(0xF3E3DC);
  private static final Color BOUNDARY = new Color(0x8C4A2F);

  /**
   * The tint consists of vertical strokes in this many columns, each wide enough to meet the next.
   */
  private static final int STROKES = 300;

  private static final float STROKE_WIDTH = 3.4f;

  private static final float LEGEND_KEY_WIDTH = 4 * STROKE_WIDTH;
  private static final float EQUALITY_WIDTH = 2.6f;
  private static final float INEQUALITY_WIDTH = 1.3f;

  private static final int MAX_LABEL_LENGTH = 24;

  private final Slice slice;
  private final Bounds window;

  ConstraintOverlay(Slice slice, Bounds window) {
    this.slice = slice;
    this.window = window;
  }

  private Bounds rectangle(double bottom, double top) {
    return Bounds.of(new double[] {window.lower(0), bottom}, new double[] {window.upper(0), top});
  }

  /**
   * Tints the infeasible region between two heights. Call this before drawing anything else, since
   * later series cover earlier ones.
   */
  void shade(LocalizedChart chart, double bottom, double top) {
    List<double[]> strokes =
        slice.drawnConstraints().isEmpty()
            ? List.of()
            : Charts.polyline(slice.infeasible(rectangle(bottom, top), STROKES));
    if (!strokes.isEmpty()) {
      line(chart, Message.EMPTY, strokes, TINT, STROKE_WIDTH).setShowInLegend(false);
      // A series of one point draws nothing, but its broad line serves as the key in the legend.
      line(chart, PlotMessages.INFEASIBLE, strokes.subList(0, 1), TINT, LEGEND_KEY_WIDTH);
    }
  }

  /** Draws the constraints' boundaries. Equalities have no tint, so the legend names them. */
  void outline(LocalizedChart chart, double bottom, double top) {
    for (NamedConstraint constraint : slice.drawnConstraints()) {
      List<double[]> boundary =
          Charts.polyline(slice.edge(constraint, rectangle(bottom, top), ContourChart.CELLS));
      boolean equality = constraint.lower() == constraint.upper();
      if (!boundary.isEmpty()) {
        line(
                chart,
                literal(
                    constraint.name().length() > MAX_LABEL_LENGTH
                        ? constraint.name().substring(0, MAX_LABEL_LENGTH - "...".length()) + "..."
                        : constraint.name()),
                boundary,
                BOUNDARY,
                equality ? EQUALITY_WIDTH : INEQUALITY_WIDTH)
            .setShowInLegend(equality);
      }
    }
  }

  private static XYSeries line(
      LocalizedChart chart, Localizable name, List<double[]> points, Color colour, float width) {
    XYSeries series = chart.add(name, Charts.column(points, 0), Charts.column(points, 1));
    series
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(colour)
        .setLineStyle(new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    return series;
  }
}
