package io.optim.derivativefree.internal;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Steps and sample points that stay within the bounds of a problem. Throughout this module, the
 * size of a variable is the larger of its magnitude and its scale.
 */
public final class BoundedSteps {
  private BoundedSteps() {}

  /** Returns the bounds of the problem, which are infinite if it has none. */
  public static Bounds bounds(Evaluator f) {
    return f.bounds()
        .orElseGet(
            () -> Bounds.cube(f.dimension(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
  }

  /** Evaluates the start of the problem. */
  public static Point evaluateStart(Evaluator f) {
    return f.points(IntStream.range(0, f.dimension()).mapToDouble(f::start).toArray()).get(0);
  }

  /**
   * Returns the given fraction of each variable's size at x, but at most half its range. The length
   * is therefore 0 for a fixed variable.
   */
  public static double[] stepLengths(Evaluator f, double[] x, double fraction) {
    Bounds bounds = bounds(f);
    return IntStream.range(0, x.length)
        .mapToDouble(
            j ->
                Math.min(
                    fraction * VariableScaling.of(f, x, j),
                    bounds.upper(j) / 2 - bounds.lower(j) / 2))
        .toArray();
  }

  /**
   * Returns the projection of x + t d onto the bounds. A variable stays where its step is NaN. The
   * evaluator would only refuse such a point, whereas the searches also measure distances to it and
   * keep it in their models, which one NaN would spoil.
   */
  public static double[] projectedStep(Bounds bounds, double[] x, double t, double[] d) {
    return IntStream.range(0, x.length)
        .mapToDouble(j -> Double.isNaN(x[j] + t * d[j]) ? x[j] : bounds.clamp(j, x[j] + t * d[j]))
        .toArray();
  }

  /**
   * Returns the projections of x + d and x − d. If a bound cuts one of these steps to less than
   * half of the other, returns the whole and the half of the longer step instead.
   */
  public static List<double[]> twoSidedPoints(Bounds bounds, double[] x, double[] d) {
    double[] forward = projectedStep(bounds, x, 1, d);
    double[] backward = projectedStep(bounds, x, -1, d);
    double forwardLength = Vectors.distance(forward, x);
    double backwardLength = Vectors.distance(backward, x);
    if (forwardLength < backwardLength / 2) {
      return List.of(backward, projectedStep(bounds, x, -0.5, d));
    }
    return List.of(
        forward, backwardLength < forwardLength / 2 ? projectedStep(bounds, x, 0.5, d) : backward);
  }

  /** Evaluates the point x, which must be within the bounds. */
  public static Point evaluate(Evaluator f, double[] x) {
    return f.points(x).get(0);
  }

  /** Evaluates the {@link #twoSidedPoints} of a centre and a step. */
  public static List<Point> evaluateAround(Evaluator f, Point centre, double[] d) {
    return f.points(twoSidedPoints(bounds(f), centre.x(), d).toArray(double[][]::new));
  }

  /** Returns one step along the axis of each variable whose length is positive. */
  public static List<double[]> coordinateSteps(double[] lengths) {
    return IntStream.range(0, lengths.length)
        .filter(j -> lengths[j] > 0)
        .mapToObj(
            j -> {
              double[] axis = new double[lengths.length];
              axis[j] = lengths[j];
              return axis;
            })
        .toList();
  }

  /**
   * Evaluates two points along each axis, the given fraction of the variable's size away, and
   * returns the lowest of them and the centre.
   */
  public static Point poll(Evaluator f, Point centre, double fraction) {
    Bounds bounds = bounds(f);
    return f
        .points(
            coordinateSteps(stepLengths(f, centre.x(), fraction)).stream()
                .flatMap(axis -> twoSidedPoints(bounds, centre.x(), axis).stream())
                .toArray(double[][]::new))
        .stream()
        .reduce(centre, (one, other) -> other.value() < one.value() ? other : one);
  }
}
