package io.optim.core.internal.convergence;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import java.util.List;
import java.util.Optional;

/**
 * A quadratic model of f around a point, measured there, in the variables that bounds leave free.
 */
public interface LocalModel {
  /** The step to the model's minimum, with negative curvature taken as positive. */
  double[] newtonStep();

  /** The decrease that the model expects along the directions whose curvature it is sure of. */
  double certainDecrease();

  /** Directions of negative or doubtful curvature, along which only values can tell. */
  List<double[]> doubtfulDirections();

  /** |∂²f/∂x_i²| x_i²: how much variable i matters at its present size. Infinite if not known. */
  default double influence(int i) {
    return Double.POSITIVE_INFINITY;
  }

  /** The direction of least curvature, if known. */
  default Optional<double[]> softestDirection() {
    return Optional.empty();
  }

  /** A positive-definite inverse of the Hessian, if the model has the whole matrix. */
  default Optional<double[][]> inverse() {
    return Optional.empty();
  }

  /** Whether the gradient leaves variable i free, and does not press it against a bound. */
  static boolean isFree(Evaluator f, Point at, int i) {
    if (f.bounds().isEmpty()) {
      return true;
    }
    Bounds box = f.bounds().get();
    double g = at.gradient()[i];
    double room = g > 0 ? at.x()[i] - box.lower(i) : box.upper(i) - at.x()[i];
    return box.lower(i) < box.upper(i)
        && (g == 0 || room > 1e-6 * Examiner.TOLERANCE * Sizes.coarse(f, at.x(), i));
  }
}
