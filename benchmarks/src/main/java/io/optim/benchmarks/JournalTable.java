package io.optim.benchmarks;

import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.internal.linear.Vectors;
import io.optim.genetic.Genetic;
import io.optim.stopping.Stop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/** Measures the cost of writing and of resuming a journal of a million calls. */
final class JournalTable {
  private static final int CALLS = 1_000_000;

  private JournalTable() {}

  static void print() throws IOException {
    Benchmarks.header(
        "A million calls", "No journal, s", "Recording, s", "Resuming, s", "File, MB");
    Optimizer method = Genetic.builder().seed(1).stopWhen(Stop.evaluations(CALLS)).build();
    for (int n : new int[] {2, 10}) {
      AtomicLong calls = new AtomicLong();
      Problem problem =
          Problem.minimize(x -> Math.sin((double) calls.incrementAndGet()) + Vectors.dot(x, x))
              .within(Bounds.cube(n, -5, 5));
      Path file = Files.createTempFile("optim", ".journal");
      try {
        Benchmarks.row(
            "n = " + n,
            seconds(method, problem),
            seconds(method, problem.recordedIn(file)),
            seconds(method, problem.recordedIn(file)),
            Files.size(file) / 1e6);
        Benchmarks.require(calls.get() == 2 * CALLS, "a million calls, and none made again");
      } finally {
        Files.delete(file);
      }
    }
  }

  private static double seconds(Optimizer method, Problem problem) {
    long begun = System.nanoTime();
    method.solve(problem);
    return (System.nanoTime() - begun) / 1e9;
  }
}
