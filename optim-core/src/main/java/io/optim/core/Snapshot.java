package io.optim.core;

import io.optim.core.internal.message.Numbers;
import java.time.Duration;
import java.util.Optional;

/**
 * A copy of an iteration, which does not change as the run goes on. It stays in this package
 * because {@link Iteration} is sealed.
 */
@SuppressWarnings("ArrayRecordComponent") // The accessor copies the array.
record Snapshot(
    long index,
    double[] point,
    double value,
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
        live.point(),
        live.value(),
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
    return point.clone();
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
    return "k = " + index + ", x = " + Numbers.format(point) + ", f = " + Numbers.format(value);
  }
}
