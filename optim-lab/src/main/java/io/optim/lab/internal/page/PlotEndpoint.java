package io.optim.lab.internal.page;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import io.optim.core.stationary.StationaryPoints;
import io.optim.lab.internal.Objectives;
import io.optim.lab.internal.json.Json;
import io.optim.lab.internal.terrain.Contours;
import io.optim.lab.internal.terrain.Slice;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** What the page draws of a problem beside its runs. */
final class PlotEndpoint {
  private static final int CELLS = 150;
  private static final int CURVE_POINTS = 400;
  private static final int ELLIPSE_POINTS = 72;

  /** Segments go to the page as whole numbers, with so many across the window. */
  private static final int UNITS = 10_000;

  /** The line is drawn to so many times the step that was taken. */
  private static final double LINE_EXTENT = 2.2;

  private final Problem problem;
  private final Fields fields;
  private final int n;

  PlotEndpoint(Form form, Fields fields) {
    this.fields = fields;
    problem = form.problem();
    n = form.function().dimension();
  }

  private Bounds window() {
    double[] sides = fields.numbers("view", 4);
    Checks.require(
        sides[0] < sides[1] && sides[2] < sides[3],
        PageMessages.WINDOW_WIDTH,
        PageMessages.POSITIVE,
        sides[1] - sides[0]);
    return Bounds.of(new double[] {sides[0], sides[2]}, new double[] {sides[1], sides[3]});
  }

  private int[] axes() {
    return Arrays.stream(fields.numbers("plane", 2))
        .mapToInt(
            axis ->
                (int)
                    Checks.require(
                        axis >= 0 && axis < Math.max(2, n),
                        PageMessages.AXIS,
                        PageMessages.VARIABLE_INDEX,
                        axis))
        .map(axis -> Math.min(axis, n - 1))
        .toArray();
  }

  /** The level lines, or the graph of one variable; and the constraints. */
  JsonObject levelLines() {
    Bounds window = window();
    int[] axes = axes();
    Slice slice = new Slice(problem, fields.numbers("anchor", n), axes[0], axes[1]);
    JsonObject json = new JsonObject();
    if (n == 1) {
      json.add(
          "graph",
          Json.rows(
              IntStream.rangeClosed(0, CURVE_POINTS)
                  .mapToDouble(k -> window.interpolate(0, (double) k / CURVE_POINTS))
                  .mapToObj(x -> new double[] {x, slice.value(x, 0)})));
    } else {
      Contours contours = new Contours(slice::value, window, CELLS);
      json.add(
          "levels",
          Json.array(
              Arrays.stream(contours.levels(problem.maximizing()))
                  .mapToObj(
                      level -> line(Numbers.exact(level), contours.segments(level), window))));
    }
    json.add(
        "edges",
        Json.array(
            slice.drawnRows().stream()
                .map(
                    constraint ->
                        line(constraint.name(), slice.edge(constraint, window, CELLS), window))));
    json.add("infeasible", line("", slice.infeasible(window, 2 * CELLS), window));
    json.addProperty("columns", 2 * CELLS);
    json.addProperty("units", UNITS);
    return json;
  }

  private static JsonObject line(String label, List<double[]> segments, Bounds window) {
    JsonArray ends = new JsonArray();
    for (double[] segment : segments) {
      for (int k = 0; k < segment.length; k++) {
        int axis = k % 2;
        ends.add(
            Math.round(
                UNITS
                    * (segment[k] - window.lower(axis))
                    / (window.upper(axis) - window.lower(axis))));
      }
    }
    JsonObject json = new JsonObject();
    json.addProperty("label", label);
    json.add("ends", ends);
    return json;
  }

  /** Those in the window. A slice has none, since they need not lie in it; nor do constraints. */
  JsonObject stationaryPoints() {
    Bounds window = window();
    if (n > 2
        || !problem.constraints().isEmpty()
        || Objectives.formula(problem.objective()).isEmpty()) {
      JsonObject none = new JsonObject();
      none.add("points", new JsonArray());
      return none;
    }
    int[] axes = axes();
    Bounds box =
        problem.bounds().orElse(Bounds.cube(n, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    double[] lower = new double[n];
    double[] upper = new double[n];
    for (int k = 0; k < n; k++) {
      lower[axes[k]] = box.clamp(axes[k], window.lower(k));
      upper[axes[k]] = box.clamp(axes[k], window.upper(k));
    }
    StationaryPoints found =
        Objectives.stationaryPoints(problem.objective(), Bounds.of(lower, upper));
    return Json.of(found);
  }

  /** φ(t) along the line that led to a row, with the search's trials; and the ellipse of its H. */
  JsonObject step() {
    JsonObject json = new JsonObject();
    if (fields.has("d")) {
      double t = fields.numbers("t", 1)[0];
      double[] x = fields.numbers("point", n);
      double[] d = fields.numbers("d", n);
      DoubleFunction<double[]> phi =
          s -> {
            double[] at = new double[n];
            Vectors.addScaled(x, s - t, d, at);
            boolean inside =
                s == t || s == 0 || problem.bounds().map(box -> box.contains(at)).orElse(true);
            return new double[] {s, inside ? problem.objective().value(at) : Double.NaN};
          };
      json.add(
          "line",
          Json.rows(
              IntStream.rangeClosed(0, CURVE_POINTS)
                  .mapToObj(k -> phi.apply(LINE_EXTENT * t * k / CURVE_POINTS))));
      json.add(
          "trials",
          Json.rows(Arrays.stream(fields.numbers("trials")).limit(CURVE_POINTS).mapToObj(phi)));
      json.add("taken", Json.of(phi.apply(t)));
    }
    if (fields.has("H") && n > 1) {
      json.add("ellipse", ellipse(fields.numbers("H", n * n), axes()));
    }
    return json;
  }

  /**
   * The shadow of u'H⁻¹u = 1 on the plane: L (cos a, sin a), where L L' is H's block. Empty unless
   * that is positive definite.
   */
  private JsonArray ellipse(double[] h, int[] axes) {
    int i = axes[0];
    int j = axes[1];
    double l11 = Math.sqrt(h[i * n + i]);
    double l21 = (h[i * n + j] + h[j * n + i]) / 2 / l11;
    double l22 = Math.sqrt(h[j * n + j] - l21 * l21);
    return Json.rows(
        IntStream.range(0, l22 > 0 ? ELLIPSE_POINTS : 0)
            .mapToDouble(k -> 2 * Math.PI * k / ELLIPSE_POINTS)
            .mapToObj(
                a -> new double[] {l11 * Math.cos(a), l21 * Math.cos(a) + l22 * Math.sin(a)}));
  }
}
