package io.optim.linesearch;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/** A line with a chosen first and longest step, which remembers where it was evaluated. */
record TestLine(
    DoubleUnaryOperator phi,
    DoubleUnaryOperator derivative,
    double firstStep,
    double maxStep,
    Set<Double> tried)
    implements Line {
  TestLine(
      DoubleUnaryOperator phi, DoubleUnaryOperator derivative, double firstStep, double maxStep) {
    this(phi, derivative, firstStep, maxStep, new LinkedHashSet<>(List.of(0.0)));
  }

  @Override
  public double value(double t) {
    tried.add(t);
    return phi.applyAsDouble(t);
  }

  @Override
  public double slope(double t) {
    tried.add(t);
    return derivative.applyAsDouble(t);
  }

  @Override
  public double resolution() {
    return 1e-16;
  }

  @Override
  public double[] origin() {
    return new double[] {0};
  }

  @Override
  public double[] direction() {
    return new double[] {1};
  }
}
