package io.optim.benchmarks;

import com.sun.management.ThreadMXBean;
import io.optim.core.Problem;
import io.optim.core.Run;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Directions;
import io.optim.testfunctions.TestFunctions;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.stream.IntStream;

/** What L-BFGS allocates, and how its time grows with n. */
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
  }

  private static Object[] measure(int n) {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Timed f = new Timed(TestFunctions.named("rosenbrock", n));
    double[] start = Timed.randomStart(n);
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
