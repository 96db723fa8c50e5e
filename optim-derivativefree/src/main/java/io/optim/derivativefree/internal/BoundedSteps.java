package io.optim.derivativefree.internal;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** Moves within the bounds of a problem. */
public final class BoundedSteps {
  private BoundedSteps() {}

  /** The bounds, which are infinite if there are none. */
  public static Bounds bounds(Evaluator f) {
    return f.bounds()
        .orElseGet(
            () -> Bounds.cube(f.dimension(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
  }

  /** The start, evaluated. */
  public static Point evaluateStart(Evaluator f) {
    return f.points(IntStream.range(0, f.dimension()).mapToDouble(f::start).toArray()).get(0);
  }

  /** This part of each variable's size at x, but no more than half its range; 0 for a fixed one. */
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

  /** x + t d, or the nearest point in the box. */
  public static double[] projectedStep(Bounds bounds, double[] x, double t, double[] d) {
    return IntStream.range(0, x.length)
        .mapToDouble(j -> bounds.clamp(j, x[j] + t * d[j]))
        .toArray();
  }

  /** x + d and x − d; or, if the box bars one, half and the whole of the other. */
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

  /** The point at x, which must be within the bounds. */
  public static Point evaluate(Evaluator f, double[] x) {
    return f.points(x).get(0);
  }

  /** A step along each variable whose length is above 0. */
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

  /** The lowest of a point and those this part of its sizes away along the axes. */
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
