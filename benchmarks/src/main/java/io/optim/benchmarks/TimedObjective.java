package io.optim.benchmarks;

import io.optim.core.function.TwiceDifferentiableObjective;
import java.util.SplittableRandom;

/**
 * A function that accumulates the time spent in it, so that the solver's own time can be found by
 * subtraction.
 */
final class TimedObjective implements TwiceDifferentiableObjective {
  private final TwiceDifferentiableObjective f;
  long nanos;
  long calls;

  TimedObjective(TwiceDifferentiableObjective f) {
    this.f = f;
  }

  /**
   * Returns a start from which the chained Rosenbrock function stays hard for thousands of
   * iterations.
   */
  static double[] randomStart(int n) {
    return new SplittableRandom(1).doubles(n, -2, 2).toArray();
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    long begun = System.nanoTime();
    double value = f.valueAndGradient(x, gradient);
    nanos += System.nanoTime() - begun;
    calls++;
    return value;
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    long begun = System.nanoTime();
    f.hessian(x, hessian);
    nanos += System.nanoTime() - begun;
  }
}
