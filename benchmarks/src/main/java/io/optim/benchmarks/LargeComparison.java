package io.optim.benchmarks;

import io.optim.core.Result;
import io.optim.testfunctions.internal.LargeProblems;

/** Problems of 1,000 to 20,000 variables, against the calls recorded for SciPy's L-BFGS-B. */
final class LargeComparison {
  private static final int BUDGET = 10_000;

  private LargeComparison() {}

  static void print() {
    Benchmarks.header(
        "Problem",
        "n",
        "Optim: answer at",
        "ends at",
        "L-BFGS-B: answer at",
        "ends at",
        "Our limit");
    for (String line : Benchmarks.resource("large-scipy.csv").lines().skip(1).toList()) {
      String[] cells = line.split(",", -1);
      CountedRun run =
          CountedRun.of(LargeProblems.named(cells[0]), Double.parseDouble(cells[1]), BUDGET);
      Result result = run.result();
      int limit = (int) (1.5 * Integer.parseInt(cells[2]) + 40);
      Benchmarks.row(
          cells[0],
          result.point().length,
          run.solvedAt(),
          result.evaluations(),
          cells[2],
          cells[3],
          limit);
      Benchmarks.require(
          run.solved() && result.converged() && result.evaluations() <= limit,
          cells[0] + " within its limit");
    }
  }
}
