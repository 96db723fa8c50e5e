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
import io.optim.lab.internal.contour.Contours;
import io.optim.lab.internal.contour.Slice;
import io.optim.lab.internal.json.Json;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Computes what the page draws besides the runs: level lines, the boundaries of the constraints,
 * stationary points, and the line search and matrix of one step.
 */
final class PlotEndpoint {

  /** The cells along each side of the grid on which level lines and boundaries are traced. */
  private static final int CELLS = 150;

  private static final int CURVE_POINTS = 400;
  private static final int ELLIPSE_POINTS = 72;

  /** Coordinates of segments are sent as whole numbers, with this many units across the window. */
  private static final int UNITS = 10_000;

  /** The graph of a line search extends to this multiple of the step that was taken. */
  private static final double LINE_EXTENT = 2.2;

  private final Problem problem;
  private final Fields fields;
  private final int n;

  PlotEndpoint(Form form, Fields fields) {
    this.fields = fields;
    problem = form.problem();
    n = form.function().dimension();
  }

  /** Returns the rectangle that the page shows. */
  private Bounds window() {
    double[] sides = fields.numbers("view", 4);
    Checks.require(
        sides[0] < sides[1] && sides[2] < sides[3],
        PageMessages.WINDOW_WIDTH,
        PageMessages.POSITIVE,
        sides[1] - sides[0]);
    return Bounds.of(new double[] {sides[0], sides[2]}, new double[] {sides[1], sides[3]});
  }

  /** Returns the indices of the variables along the horizontal and the vertical axis. */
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

  /**
   * Returns the level lines in the window, or the graph of a function of one variable, together
   * with the constraints' boundaries and the infeasible region.
   */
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
            slice.drawnConstraints().stream()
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

  /**
   * Returns the stationary points of a formula within the window and the box. The list is empty for
   * more than two variables, since the points need not lie in the slice that is shown, and for a
   * constrained problem.
   */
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

  /**
   * Returns φ(s) = f(x + (s − t) d) along the line on which a step t led to the point x, with its
   * values at the line search's trial steps. Also returns the ellipse of the iteration's matrix H.
   */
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
   * Returns points of the outline of the ellipsoid u'H⁻¹u = 1, projected on the plane of the axes.
   * They are L (cos a, sin a), where L is the Cholesky factor of the symmetric part of H's 2 × 2
   * block. There are none unless that block is positive definite.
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
