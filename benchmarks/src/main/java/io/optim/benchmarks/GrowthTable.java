package io.optim.benchmarks;

import com.sun.management.ThreadMXBean;
import io.optim.core.Limits;
import io.optim.core.Optimizer;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.lab.plot.Plot;
import io.optim.lab.study.Comparison;
import io.optim.lab.study.Trial;
import io.optim.linesearch.LineSearches;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Directions;
import io.optim.testfunctions.TestFunctions;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Measures how the time and the allocation of a formula, a trace and a plot grow when their size
 * grows tenfold.
 */
final class GrowthTable {
  private static final int SIZE = 10_000;
  private static final int REPEATS = 7;

  private GrowthTable() {}

  static void print() {
    Benchmarks.header(
        "Work", "ms at 10,000", "ms at 100,000", "MB allocated at 10,000", "MB at 100,000");
    row(
        "reading a sum of so many terms, and its gradient",
        n ->
            () ->
                Formula.parse("\\sum_{i=1}^{" + n + "} (100(x_i^2 - x_{i+1})^2 + (x_i-1)^2)")
                    .valueAndGradient(new double[n + 1], new double[n + 1]));
    row(
        "a trace of so many iterations, as CSV",
        n -> {
          Trace trace = creep(n).trace();
          return trace::toCsv;
        });
    row(
        "a convergence plot of so many iterations",
        n -> {
          List<Trial> trials = List.of(creep(n));
          return () -> Plot.convergence(trials).toPng();
        });
  }

  private static Trial creep(int iterations) {
    Optimizer slow =
        Descent.builder()
            .direction(Directions.steepestDescent())
            .lineSearch(LineSearches.constant(1e-6))
            .stopWhen(Limits.none().withIterations(iterations))
            .build();
    return Comparison.builder()
        .method("gradient", slow)
        .problem("rosenbrock", TestFunctions.named("rosenbrock").problem())
        .run()
        .trials()
        .get(0);
  }

  private static void row(String name, IntFunction<Supplier<Object>> work) {
    double[] large = measure(work.apply(10 * SIZE));
    double[] small = measure(work.apply(SIZE));
    Benchmarks.row(name, small[0], large[0], small[1], large[1]);
  }

  /** Returns the median time in milliseconds, and the mean allocation in megabytes. */
  private static double[] measure(Supplier<Object> work) {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] millis = new double[REPEATS];
    long before = thread.getCurrentThreadAllocatedBytes();
    for (int k = 0; k < REPEATS; k++) {
      long begun = System.nanoTime();
      Objects.requireNonNull(work.get());
      millis[k] = (System.nanoTime() - begun) / 1e6;
    }
    return new double[] {
      Benchmarks.median(millis), (thread.getCurrentThreadAllocatedBytes() - before) / 1e6 / REPEATS
    };
  }
}
