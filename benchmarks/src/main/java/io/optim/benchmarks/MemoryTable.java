package io.optim.benchmarks;

import com.sun.management.ThreadMXBean;
import io.optim.core.Problem;
import io.optim.core.Run;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Directions;
import io.optim.testfunctions.TestFunctions;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Measures what L-BFGS and a fit allocate, and how the time of L-BFGS grows with n. */
final class MemoryTable {
  private static final int FILLING = 15;
  private static final int MEASURED = 30;

  private MemoryTable() {}

  static void print() {
    measure(100_000);
    Benchmarks.header(
        "L-BFGS, m = 10",
        "Solver ns an iteration and variable",
        "Doubles allocated in all, over n",
        "Bytes allocated an iteration");
    for (int n = 100_000; n <= 10_000_000; n *= 10) {
      Benchmarks.row(measure(n));
    }
    Benchmarks.header("Fit of a decay", "MB of data", "MB allocated beyond one copy of them");
    for (int rows = 100_000; rows <= 10_000_000; rows *= 10) {
      Supplier<double[]> fit = FitWorkloads.ours("decay", rows);
      double[] warm = fit.get();
      ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long before = thread.getCurrentThreadAllocatedBytes();
      Benchmarks.require(Arrays.equals(warm, fit.get()), "the same bits at every run");
      double data = 2.0 * Double.BYTES * rows;
      Benchmarks.row(
          String.format(Locale.ROOT, "%,d rows", rows),
          data / 1e6,
          (thread.getCurrentThreadAllocatedBytes() - before - data) / 1e6);
    }
  }

  private static Object[] measure(int n) {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    TimedObjective f = new TimedObjective(TestFunctions.named("rosenbrock", n));
    double[] start = TimedObjective.randomStart(n);
    long atFirst = thread.getCurrentThreadAllocatedBytes();
    Run run =
        Descent.builder()
            .direction(Directions.lbfgs(10))
            .build()
            .start(Problem.minimize(f).from(start));
    IntStream.range(0, FILLING).forEach(k -> run.step());
    double[] nanos = new double[MEASURED];
    long whenFull = thread.getCurrentThreadAllocatedBytes();
    for (int k = 0; k < MEASURED; k++) {
      long begun = System.nanoTime() - f.nanos;
      run.step();
      nanos[k] = (double) (System.nanoTime() - f.nanos - begun) / n;
    }
    long atLast = thread.getCurrentThreadAllocatedBytes();
    return new Object[] {
      String.format(Locale.ROOT, "n = %,d", n),
      Benchmarks.median(nanos),
      (atLast - atFirst) / 8.0 / n,
      (atLast - whenFull) / MEASURED
    };
  }
}
