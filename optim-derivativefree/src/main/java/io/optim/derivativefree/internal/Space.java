package io.optim.derivativefree.internal;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** Moves within the bounds of a problem. */
public final class Space {
  private Space() {}

  /** The bounds, which are infinite if there are none. */
  public static Bounds box(Evaluator f) {
    return f.bounds()
        .orElseGet(
            () -> Bounds.cube(f.dimension(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
  }

  /** The start, evaluated. */
  public static Point start(Evaluator f) {
    return f.points(IntStream.range(0, f.dimension()).mapToDouble(f::start).toArray()).get(0);
  }

  /** This part of each variable's size at x, but no more than half its range; 0 for a fixed one. */
  public static double[] lengths(Evaluator f, double[] x, double part) {
    Bounds box = box(f);
    return IntStream.range(0, x.length)
        .mapToDouble(
            j -> Math.min(part * VariableScaling.of(f, x, j), box.upper(j) / 2 - box.lower(j) / 2))
        .toArray();
  }

  /** x + t d, or the nearest point in the box. */
  public static double[] moved(Bounds box, double[] x, double t, double[] d) {
    return IntStream.range(0, x.length).mapToDouble(j -> box.clamp(j, x[j] + t * d[j])).toArray();
  }

  /** x + d and x − d; or, if the box bars one, half and the whole of the other. */
  public static List<double[]> bothWays(Bounds box, double[] x, double[] d) {
    double[] ahead = moved(box, x, 1, d);
    double[] back = moved(box, x, -1, d);
    double forwards = Vectors.distance(ahead, x);
    double backwards = Vectors.distance(back, x);
    if (forwards < backwards / 2) {
      return List.of(back, moved(box, x, -0.5, d));
    }
    return List.of(ahead, backwards < forwards / 2 ? moved(box, x, 0.5, d) : back);
  }

  /** The point at x, which must be within the bounds. */
  public static Point at(Evaluator f, double[] x) {
    return f.points(x).get(0);
  }

  /** A step along each variable whose length is above 0. */
  public static List<double[]> axes(double[] lengths) {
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
  public static Point lowestAround(Evaluator f, Point at, double part) {
    Bounds box = box(f);
    return f
        .points(
            axes(lengths(f, at.x(), part)).stream()
                .flatMap(axis -> bothWays(box, at.x(), axis).stream())
                .toArray(double[][]::new))
        .stream()
        .reduce(at, (one, other) -> other.value() < one.value() ? other : one);
  }
}
