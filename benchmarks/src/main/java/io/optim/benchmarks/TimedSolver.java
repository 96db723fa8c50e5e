package io.optim.benchmarks;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Measures one library on one problem: how long its solves take, and how good their answer is. */
final class TimedSolver {
  /**
   * The length of a round of warm-up. Rounds continue until the JIT has been nearly idle for a
   * whole round.
   */
  private static final long WARM_UP_NANOS = 1_000_000_000;

  private static final long IDLE_JIT_MILLIS = 50;
  private static final int MAX_WARM_UPS = 20;

  /**
   * The least duration of a sample. Shorter solves are repeated, so that the clock's resolution
   * does not matter.
   */
  private static final long SAMPLE_NANOS = 100_000_000;

  /** A solve that takes longer than this warms itself up, and is timed only once. */
  private static final double LONGEST_REPEATED_MILLIS = 10_000;

  /**
   * A solve counts as failed, however fast it was, if a component of its final gradient exceeds
   * this.
   */
  private static final double STEEPEST_ANSWER = 1e-2;

  private final String name;
  private final DifferentiableObjective f;
  private final Supplier<double[]> solve;
  private final List<Double> samples = new ArrayList<>();
  private double slope = Double.NaN;

  /** Signals that a solve has ended without an answer. */
  static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  TimedSolver(String name, DifferentiableObjective f, Supplier<double[]> solve) {
    this.name = name;
    this.f = f;
    this.solve = solve;
  }

  void warmUp() {
    try {
      CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
      for (int round = 0; round < MAX_WARM_UPS; round++) {
        long compiling = jit.getTotalCompilationTime();
        double millis = sample(WARM_UP_NANOS);
        if (millis > LONGEST_REPEATED_MILLIS) {
          samples.add(millis);
          return;
        }
        if (jit.getTotalCompilationTime() - compiling <= IDLE_JIT_MILLIS) {
          return;
        }
      }
    } catch (Failure failure) {
      slope = Double.NaN;
    }
  }

  void measure() {
    if (solved() && (samples.isEmpty() || samples.get(0) <= LONGEST_REPEATED_MILLIS)) {
      samples.add(sample(SAMPLE_NANOS));
    }
  }

  private double sample(long leastNanos) {
    long begun = System.nanoTime();
    int solves = 0;
    double[] answer;
    do {
      answer = solve.get();
      solves++;
    } while (System.nanoTime() - begun < leastNanos);
    double millis = (System.nanoTime() - begun) / 1e6 / solves;
    double[] gradient = new double[answer.length];
    f.valueAndGradient(answer, gradient);
    slope = Vectors.maxAbs(gradient);
    return millis;
  }

  String name() {
    return name;
  }

  boolean solved() {
    return slope <= STEEPEST_ANSWER;
  }

  double millis() {
    return Benchmarks.median(samples.stream().mapToDouble(each -> each).toArray());
  }

  @Override
  public String toString() {
    return solved()
        ? Numbers.format(millis(), 2) + " (" + Numbers.format(slope, 1) + ")"
        : "failed";
  }
}
