package io.optim.core.internal.convergence;

import io.optim.core.internal.linear.Vectors;

/** A quadratic model along a direction v: f(x + tv) − f(x) ≈ t slope + t² curvature / 2. */
@SuppressWarnings("ArrayRecordComponent") // Lent within one examination, and never compared.
record DirectionalModel(double[] v, double slope, double curvature) {
  /** Returns the model along a Newton step p, which has its minimum at t = 1. */
  static DirectionalModel ofNewtonStep(double[] p, double[] gradient) {
    double slope = Vectors.dot(gradient, p);
    return new DirectionalModel(p, slope, -slope);
  }

  /** Returns the model along a direction in which no slope or curvature is known. */
  static DirectionalModel flat(double[] v) {
    return new DirectionalModel(v, 0, 0);
  }

  /** Returns the decrease in f that the model predicts, provided that v is a Newton step. */
  double predictedReduction() {
    return -slope / 2;
  }
}
