package io.optim.core.internal.convergence;

import io.optim.core.internal.linear.Vectors;

/** What a model says along a direction v: f(x + tv) − f(x) = t slope + t² curvature / 2. */
@SuppressWarnings("ArrayRecordComponent") // Lent within one examination, and never compared.
record DirectionalModel(double[] v, double slope, double curvature) {
  /** The mode of a Newton step p, whose least value is at t = 1. */
  static DirectionalModel ofNewtonStep(double[] p, double[] gradient) {
    double slope = Vectors.dot(gradient, p);
    return new DirectionalModel(p, slope, -slope);
  }

  /** The decrease that is expected of a Newton step. */
  double predictedReduction() {
    return -slope / 2;
  }
}
