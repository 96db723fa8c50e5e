package io.optim.core;

import io.optim.core.internal.message.Numbers;
import java.time.Duration;
import java.util.Optional;

/** An iteration that stays as it was. */
record Snapshot(
    long index,
    Point at,
    Optional<double[]> gradient,
    double gradientNorm,
    double stepSize,
    double valueChange,
    double violation,
    boolean feasible,
    long evaluations,
    Duration elapsed,
    boolean maximizing,
    Details details)
    implements Iteration {
  static Snapshot of(Iteration live) {
    return new Snapshot(
        live.index(),
        Point.of(live.point(), live.value()),
        live.gradient(),
        live.gradientNorm(),
        live.stepSize(),
        live.valueChange(),
        live.violation(),
        live.feasible(),
        live.evaluations(),
        live.elapsed(),
        live.maximizing(),
        live.details());
  }

  @Override
  public double[] point() {
    return at.x().clone();
  }

  @Override
  public double value() {
    return at.value();
  }

  @Override
  public Optional<double[]> gradient() {
    return gradient.map(double[]::clone);
  }

  @Override
  public Optional<Verdict> convergence() {
    return Optional.empty();
  }

  @Override
  public String toString() {
    return "k = " + index + ", x = " + Numbers.format(at.x()) + ", f = " + Numbers.format(value());
  }
}
