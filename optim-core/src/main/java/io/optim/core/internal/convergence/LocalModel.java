package io.optim.core.internal.convergence;

import java.util.List;

/**
 * A quadratic model of f in the free variables, measured at a candidate point. A direction of the
 * model is <i>regular</i> if its curvature is certainly positive, and <i>uncertain</i> if its
 * curvature is negative or cannot be told from zero.
 */
interface LocalModel {
  /** Returns the model along its Newton step, with any negative curvature taken as positive. */
  DirectionalModel newton();

  /** Returns the model along the Newton step within the regular directions. */
  DirectionalModel regularNewton();

  /**
   * Returns a lower bound on the reduction that the slope along the uncertain directions predicts.
   */
  double uncertainReduction();

  /** Returns the uncertain directions, along which only values of f can decide. */
  List<DirectionalModel> uncertainDirections();

  /** Returns regular directions, the flattest first. */
  List<DirectionalModel> regularDirections();

  /** Returns whether variable i is known to have almost no influence on f at its present size. */
  default boolean isInsensitive(int i) {
    return false;
  }

  /** Returns whether some curvature is not certainly positive. */
  default boolean isSingular() {
    return !uncertainDirections().isEmpty();
  }

  /** Returns whether the curvature along a direction is certainly negative. */
  default boolean hasNegativeCurvature(DirectionalModel direction) {
    return false;
  }

  /**
   * Returns the coefficient of one of the model's directions in v, or 0 if the model cannot tell.
   */
  default double component(double[] v, DirectionalModel direction) {
    return 0;
  }

  /** Returns Σ |B_ii| v_i², or an estimate of it: the size of the terms that cancel in v'Bv. */
  double absoluteCurvature(double[] v);

  /**
   * Returns the fraction of {@link #absoluteCurvature} that a flat direction may seem to have, only
   * because the direction is not known exactly.
   */
  double directionError();

  /** Returns the measured curvature as pairs with which a method can update its own model. */
  List<CurvaturePair> curvaturePairs();
}
