package io.optim.derivativefree.internal.direct;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.internal.BoundedSteps;
import java.util.Arrays;

/**
 * The function F(x) = f(P(x)) + Σ c_j |x_j − P(x)_j|, where P projects onto the bounds. It has the
 * minima of f within the bounds but is defined beyond them, so that a bound is one more kink.
 */
final class PenalizedFunction {
  private final Evaluator f;
  private final Bounds bounds;

  /** The slopes c_j, which are 0 until they are set. */
  private final double[] slopes;

  PenalizedFunction(Evaluator f) {
    this.f = f;
    bounds = BoundedSteps.bounds(f);
    slopes = new double[f.dimension()];
  }

  /** Sets the slopes so that F rises by the given amount over each length beyond a bound. */
  void setSlopes(double rise, double[] lengths) {
    Arrays.setAll(slopes, j -> lengths[j] > 0 ? rise / lengths[j] : 0);
  }

  /** Evaluates f at P(x), for a finite x. */
  Point projection(double[] x) {
    return BoundedSteps.evaluate(f, projected(x));
  }

  /** Returns F(x) − f(P(x)). */
  double penalty(double[] x) {
    return Vectors.absoluteDot(slopes, Vectors.difference(x, projected(x)));
  }

  /** Evaluates F at finite points. */
  double[] values(double[]... points) {
    double[] values = f.values(Arrays.stream(points).map(this::projected).toArray(double[][]::new));
    Arrays.setAll(values, k -> values[k] + penalty(points[k]));
    return values;
  }

  /** Returns a subgradient of F, from the gradient that f gives. */
  double[] subgradient(double[] x) {
    double[] inside = projected(x);
    Point point = f.newPoint();
    point.moveTo(inside);
    double[] gradient = point.gradient().clone();
    Arrays.setAll(
        gradient,
        j -> x[j] == inside[j] ? gradient[j] : Math.copySign(slopes[j], x[j] - inside[j]));
    return gradient;
  }

  private double[] projected(double[] x) {
    double[] inside = new double[x.length];
    Arrays.setAll(inside, j -> bounds.clamp(j, x[j]));
    return inside;
  }
}
