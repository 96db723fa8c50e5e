package io.optim.benchmarks;

import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The JMH benchmark. Each forked JVM runs one workload, and the time spent in the function is
 * subtracted.
 */
@State(Scope.Thread)
public class SpeedBenchmark {
  /** The solver and the dimension, as {@code solver:n}. */
  @Param("optim-bfgs:1000")
  public String workload = "";

  private Workloads.@Nullable Workload prepared;

  /** The counters that one measurement accumulates. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Totals {
    /** The time spent outside the function, in nanoseconds. */
    public long solverNanos;

    /** The number of iterations or solves that were done. */
    public long units;

    /** Resets the counters before a measurement. */
    @Setup(Level.Iteration)
    public void clear() {
      solverNanos = 0;
      units = 0;
    }
  }

  /** Builds the problem. */
  @Setup
  public void prepare() {
    int colon = workload.indexOf(':');
    prepared =
        Workloads.named(
            workload.substring(0, colon),
            Integer.parseInt(workload.substring(colon + 1)),
            new ForkJoinPool(2));
  }

  /** Does the work once. */
  @Benchmark
  public void run(Totals totals) {
    Workloads.Workload chosen = Objects.requireNonNull(prepared);
    long begun = System.nanoTime() - chosen.f().nanos;
    totals.units += chosen.work().getAsLong();
    totals.solverNanos += System.nanoTime() - chosen.f().nanos - begun;
  }
}
