package io.optim.core.internal.convergence;

import java.util.List;

/** A quadratic model of f around a point, measured there, in the variables that are free. */
interface LocalModel {
  /** The step to the model's minimum, with negative curvature taken as positive. */
  DirectionalModel newton();

  /** That step, along the directions whose curvature the model is sure of. */
  DirectionalModel regularNewton();

  /** The least that the slope along the other directions promises. */
  double uncertainReduction();

  /** Directions of negative or doubtful curvature, along which only values can tell. */
  List<DirectionalModel> uncertainDirections();

  /** Other directions, the softest first. */
  List<DirectionalModel> regularDirections();

  /** Whether variable i is known to have next to no influence on f at its present size. */
  default boolean isInsensitive(int i) {
    return false;
  }

  /** Whether some curvature cannot be told from zero. */
  default boolean isSingular() {
    return !uncertainDirections().isEmpty();
  }

  /** Whether a direction's curvature is negative beyond any doubt. */
  default boolean hasNegativeCurvature(DirectionalModel direction) {
    return false;
  }

  /** The multiple of a mode that v holds; 0 if the model cannot tell. */
  default double component(double[] v, DirectionalModel direction) {
    return 0;
  }

  /** The curvature that v would have if nothing cancelled: Σ |B_ii| v_i². */
  double absoluteCurvature(double[] v);

  /** The part of that which the error in finding a flat direction may leave. */
  double directionError();

  /** What a method can learn from the model. */
  List<CurvaturePair> curvaturePairs();
}
