package io.optim.lab.internal.contour;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.problem.L1Term;
import io.optim.core.internal.problem.ProblemDefinition;
import io.optim.lab.internal.NamedConstraint;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A problem restricted to two of its variables, with the others held at an anchor point. If the
 * problem has one variable, nothing depends on the second coordinate.
 */
public final class Slice {
  /**
   * The most constraints whose boundaries are drawn. More could not be told apart, and each costs a
   * pass over the window.
   */
  private static final int MAX_DRAWN_CONSTRAINTS = 12;

  private final Problem problem;
  private final double[] anchor;
  private final int xIndex;
  private final int yIndex;

  /** Creates the slice through the anchor along the variables with the given indices. */
  public Slice(Problem problem, double[] anchor, int xIndex, int yIndex) {
    this.problem = problem;
    this.anchor = anchor.clone();
    this.xIndex = xIndex;
    this.yIndex = yIndex;
  }

  /** Returns f at a point of the slice, or NaN outside the bounds and where f is not finite. */
  public double value(double x, double y) {
    return valueOf(this::objectiveValue, x, y);
  }

  private double objectiveValue(double[] point) {
    ProblemDefinition definition = Internals.of(problem);
    L1Term l1 = definition.l1();
    double term = l1 == null ? 0 : definition.sign() * l1.value(point);
    return problem.objective().value(point) + term;
  }

  private double valueOf(ToDoubleFunction<double[]> function, double x, double y) {
    double[] point = point(x, y);
    double value = isInBox(point) ? function.applyAsDouble(point) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private double[] point(double x, double y) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the thread was interrupted");
    }
    double[] point = anchor.clone();
    point[Math.min(yIndex, point.length - 1)] = y;
    point[xIndex] = x;
    return point;
  }

  private boolean isInBox(double[] point) {
    return problem.bounds().map(box -> box.contains(point)).orElse(true);
  }

  /** Returns the constraints whose boundaries are drawn. */
  public List<NamedConstraint> drawnConstraints() {
    return NamedConstraint.of(problem).stream().limit(MAX_DRAWN_CONSTRAINTS).toList();
  }

  /** Returns the segments along which a constraint is at one of its limits. */
  public List<double[]> edge(NamedConstraint constraint, Bounds window, int cells) {
    Contours values = new Contours((x, y) -> valueOf(constraint::value, x, y), window, cells);
    return DoubleStream.of(constraint.lower(), constraint.upper())
        .filter(Double::isFinite)
        .distinct()
        .boxed()
        .flatMap(limit -> values.segments(limit).stream())
        .toList();
  }

  /**
   * Returns vertical segments, in the given number of columns, that cover the region where an
   * inequality or a bound is violated.
   */
  public List<double[]> infeasible(Bounds window, int columns) {
    int steps = anchor.length == 1 ? 1 : columns;
    List<double[]> segments = new ArrayList<>();
    for (int i = 0; i < columns; i++) {
      double x = window.interpolate(0, (i + 0.5) / columns);
      double from = Double.NaN;
      for (int j = 0; j <= steps; j++) {
        boolean violated =
            j < steps && isViolated(point(x, window.interpolate(1, (j + 0.5) / steps)));
        double y = window.interpolate(1, (double) j / steps);
        if (!violated && !Double.isNaN(from)) {
          segments.add(new double[] {x, from, x, y});
        }
        from = !violated ? Double.NaN : Double.isNaN(from) ? y : from;
      }
    }
    return segments;
  }

  private boolean isViolated(double[] x) {
    return !isInBox(x)
        || problem.constraints().stream()
            .anyMatch(
                constraint -> {
                  double[] c = constraint.values(x);
                  return IntStream.range(0, c.length)
                      .anyMatch(
                          k ->
                              constraint.limits().lower(k) < constraint.limits().upper(k)
                                  && c[k] != constraint.limits().clamp(k, c[k]));
                });
  }
}
