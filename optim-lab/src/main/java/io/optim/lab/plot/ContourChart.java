package io.optim.lab.plot;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.function.Objective;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Numbers;
import io.optim.core.stationary.StationaryPoint;
import io.optim.lab.internal.Objectives;
import io.optim.lab.internal.analysis.ResultRanking;
import io.optim.lab.internal.contour.Contours;
import io.optim.lab.internal.contour.Slice;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.study.Trial;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Draws the level lines of a function over its first two variables, with the other variables held
 * at the best answer. For a function of one variable, it draws the graph.
 */
final class ContourChart {

  /** The number of cells along each side of the grid on which level lines are traced. */
  static final int CELLS = 260;

  private static final int GRAPH_POINTS = 600;

  /**
   * A point is not drawn beyond this many window widths. With a window of a thousand pixels, its
   * pixel coordinates then still fit an int.
   */
  private static final double MAX_DISTANCE_IN_WINDOWS = 1e6;

  /** A window around the paths has a margin of this fraction of their extent along each axis. */
  private static final double MARGIN_OF_SPAN = 0.2;

  /** The margin is at least this fraction of the upper coordinate, for paths that hardly move. */
  private static final double MARGIN_OF_SIZE = 0.1;

  /** The fraction of the plot area that a graph fills, so that its extremes clear the frame. */
  private static final double GRAPH_CONTENT_SIZE = 0.94;

  /** The grey, out of 255, of the best level line. The others fade over the range below. */
  private static final int DARKEST_GREY = 95;

  private static final int GREY_RANGE = 120;

  /** One in this many level lines is drawn thicker and is listed in the legend. */
  private static final int LISTED_LEVEL_INTERVAL = 5;

  private static final float LISTED_LINE_WIDTH = 1.4f;
  private static final float LINE_WIDTH = 0.8f;
  private static final int HEIGHT = 640;

  private final Problem problem;
  private final double[] anchor;
  private final Bounds window;
  private final Slice slice;

  ContourChart(List<Trial> trials, Optional<Bounds> given) {
    problem = trials.get(0).problem();
    anchor =
        trials.stream()
            .flatMap(trial -> trial.result().stream())
            .min(ResultRanking.bestFirst(problem))
            .map(Result::point)
            .orElseThrow(() -> new InvalidInputException(PlotMessages.NO_RUN.with(trials.get(0))));
    slice = new Slice(problem, anchor, 0, 1);
    window =
        given
            .map(box -> paddedWindow(box::lower, box::upper))
            .or(
                () ->
                    problem
                        .bounds()
                        .filter(Bounds::isFinite)
                        .map(box -> paddedWindow(box::lower, box::upper)))
            .orElseGet(() -> windowAround(trials));
  }

  /**
   * Returns a window around the paths. A run that was unbounded, or that approached no known
   * optimum, contributes only its start.
   */
  private Bounds windowAround(List<Trial> trials) {
    List<double[]> points =
        trials.stream()
            .flatMap(
                trial ->
                    trial.path().stream()
                        .limit(
                            trial
                                    .result()
                                    .filter(
                                        result ->
                                            result.status() != Status.UNBOUNDED
                                                && !Double.isNaN(trial.pointError()))
                                    .isPresent()
                                ? Long.MAX_VALUE
                                : 1))
            .collect(Collectors.toCollection(ArrayList::new));
    if (points.isEmpty()) {
      points.add(anchor);
    }
    IntToDoubleFunction low = i -> Arrays.stream(Charts.column(points, i)).min().orElseThrow();
    IntToDoubleFunction high = i -> Arrays.stream(Charts.column(points, i)).max().orElseThrow();
    IntToDoubleFunction margin =
        i ->
            Math.max(
                MARGIN_OF_SPAN * (high.applyAsDouble(i) - low.applyAsDouble(i)),
                (high.applyAsDouble(i) > low.applyAsDouble(i) ? MARGIN_OF_SIZE : 1)
                    * Math.abs(high.applyAsDouble(i)));
    return paddedWindow(
        i -> low.applyAsDouble(i) - margin.applyAsDouble(i),
        i -> high.applyAsDouble(i) + margin.applyAsDouble(i));
  }

  /** Returns a window with these limits. A side of zero length is extended by 1 at each end. */
  private Bounds paddedWindow(IntToDoubleFunction lower, IntToDoubleFunction upper) {
    IntToDoubleFunction pad = i -> lower.applyAsDouble(i) < upper.applyAsDouble(i) ? 0 : 1;
    int axes = Math.min(2, anchor.length);
    return Bounds.of(
        IntStream.range(0, axes)
            .mapToDouble(i -> lower.applyAsDouble(i) - pad.applyAsDouble(i))
            .toArray(),
        IntStream.range(0, axes)
            .mapToDouble(i -> upper.applyAsDouble(i) + pad.applyAsDouble(i))
            .toArray());
  }

  /** Returns a chart of the level lines, or of the graph, with any constraints. */
  LocalizedChart chart(Message title) {
    Objective f = problem.objective();
    LocalizedChart chart =
        Charts.blank(
            anchor.length > 2 ? PlotMessages.SLICE.with(title) : title,
            literal(Objectives.variable(f, 0)),
            literal(anchor.length > 1 ? Objectives.variable(f, 1) : "f"),
            HEIGHT);
    chart.getStyler().setXAxisMin(window.lower(0)).setXAxisMax(window.upper(0));
    chart.getStyler().setPlotContentSize(1);
    ConstraintOverlay constraints = new ConstraintOverlay(slice, window);
    if (anchor.length == 1) {
      List<double[]> graph =
          IntStream.rangeClosed(0, GRAPH_POINTS)
              .mapToObj(
                  k -> project(new double[] {window.interpolate(0, (double) k / GRAPH_POINTS)}))
              .toList();
      DoubleSummaryStatistics heights =
          graph.stream()
              .mapToDouble(point -> point[1])
              .filter(Double::isFinite)
              .summaryStatistics();
      if (heights.getCount() > 0) {
        constraints.shade(chart, heights.getMin(), heights.getMax());
        constraints.outline(chart, heights.getMin(), heights.getMax());
      }
      background(chart, "f", graph, Color.GRAY, true);
      chart.getStyler().setPlotContentSize(GRAPH_CONTENT_SIZE);
      return chart;
    }
    chart
        .getStyler()
        .setYAxisMin(window.lower(1))
        .setYAxisMax(window.upper(1))
        .setPlotGridLinesVisible(false);
    constraints.shade(chart, window.lower(1), window.upper(1));
    Contours contours = new Contours(slice::value, window, CELLS);
    double[] levels = contours.levels(problem.maximizing());
    for (int k = 0; k < levels.length; k++) {
      int grey = DARKEST_GREY + GREY_RANGE * k / levels.length;
      background(
          chart,
          "f = " + Numbers.exact(levels[k]),
          Charts.polyline(contours.segments(levels[k])),
          new Color(grey, grey, grey),
          k % LISTED_LEVEL_INTERVAL == 0);
    }
    constraints.outline(chart, window.lower(1), window.upper(1));
    return chart;
  }

  /** Returns the position of a point of the problem. Its first two coordinates are those drawn. */
  double[] project(double[] x) {
    return x.length > 1 ? x : new double[] {x[0], slice.value(x[0], 0)};
  }

  /** Returns whether a position is near enough to the window. Java 2D overflows far outside it. */
  boolean canDraw(double[] position) {
    return Double.isFinite(position[1])
        && IntStream.range(0, window.dimension())
            .allMatch(
                i ->
                    Math.abs(position[i] - window.lower(i))
                        < MAX_DISTANCE_IN_WINDOWS * (window.upper(i) - window.lower(i)));
  }

  /**
   * Marks the stationary points of a formula within the window. None are marked on a slice, since
   * they need not lie in its plane, or under constraints or an L1 term, where they are not the
   * answers.
   */
  void markStationaryPoints(LocalizedChart chart) {
    if (anchor.length > 2
        || !problem.constraints().isEmpty()
        || Internals.of(problem).l1() != null
        || Objectives.formula(problem.objective()).isEmpty()) {
      return;
    }
    List<Marker> markers =
        List.of(
            SeriesMarkers.PLUS,
            SeriesMarkers.TRIANGLE_UP,
            SeriesMarkers.CROSS,
            SeriesMarkers.DIAMOND);
    Objectives.stationaryPoints(problem.objective(), window).points().stream()
        .collect(Collectors.groupingBy(StationaryPoint::kind, TreeMap::new, Collectors.toList()))
        .forEach(
            (kind, points) ->
                Charts.dots(
                        chart,
                        Wording.text(Objectives.kind(points.get(0))),
                        0,
                        points.stream().map(point -> project(point.point())).toList())
                    .setMarker(
                        new EnlargedMarker(
                            markers.get(List.of(StationaryPoint.Kind.values()).indexOf(kind))))
                    .setMarkerColor(Color.BLACK));
  }

  private static void background(
      LocalizedChart chart, String name, List<double[]> points, Color colour, boolean listed) {
    if (points.stream().anyMatch(Vectors::isFinite)) {
      XYSeries series =
          chart.add(literal(name), Charts.column(points, 0), Charts.column(points, 1));
      series
          .setMarker(SeriesMarkers.NONE)
          .setLineColor(colour)
          .setLineStyle(new BasicStroke(listed ? LISTED_LINE_WIDTH : LINE_WIDTH))
          .setShowInLegend(listed);
    }
  }

  /** A marker of twice the usual size. XChart itself has one marker size for a whole chart. */
  private static final class EnlargedMarker extends Marker {
    /** The marker is painted again at this offset in pixels, which thickens its lines. */
    private static final double OFFSET = 0.7;

    private final Marker shape;

    EnlargedMarker(Marker shape) {
      this.shape = shape;
    }

    @Override
    public void paint(Graphics2D graphics, double x, double y, int size) {
      shape.paint(graphics, x, y, 2 * size);
      shape.paint(graphics, x + OFFSET, y + OFFSET, 2 * size);
    }
  }
}
