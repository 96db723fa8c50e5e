package io.optim.core;

import org.jspecify.annotations.Nullable;

/** What a function has guessed of itself at the start of a run. */
final class Shape {
  static final Shape UNKNOWN = new Shape(new double[1], new double[0][]);

  private final double @Nullable [] scales;
  private final double @Nullable [][] inverseHessian;

  /** Zeros stand for no guess. */
  Shape(double[] scales, double[][] inverseHessian) {
    this.scales = scales[0] > 0 ? scales : null;
    this.inverseHessian =
        inverseHessian.length > 0 && inverseHessian[0][0] > 0 ? inverseHessian : null;
  }

  double @Nullable [] scales() {
    return scales;
  }

  double @Nullable [][] inverseHessian() {
    return inverseHessian;
  }
}
