package io.optim.benchmarks;

import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Directions;
import io.optim.testfunctions.internal.LargeProblems;

/**
 * Compares the standard method with the calls that were recorded for SciPy's L-BFGS-B, on problems
 * of 1,000 to 20,000 variables.
 */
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
        "Our limit",
        "Truncated Newton: answer at");
    for (String line : Benchmarks.resource("large-scipy.csv").lines().skip(1).toList()) {
      String[] cells = line.split(",", -1);
      Problem problem = LargeProblems.named(cells[0]);
      double least = Double.parseDouble(cells[1]);
      CountedRun run = CountedRun.of(problem, least, BUDGET);
      Result result = run.result();
      int limit = (int) (1.5 * Integer.parseInt(cells[2]) + 40);
      Benchmarks.row(
          cells[0],
          result.point().length,
          run.solvedAt(),
          result.evaluations(),
          cells[2],
          cells[3],
          limit,
          problem.bounds().isPresent() ? "" : truncatedNewton(problem, least));
      Benchmarks.require(
          run.solved() && result.converged() && result.evaluations() <= limit,
          cells[0] + " within its limit");
    }
  }

  /**
   * Returns the call at which truncated Newton reached the answer. Each of its Hessian-vector
   * products counts as one call.
   */
  private static String truncatedNewton(Problem problem, double least) {
    Optimizer method = Descent.builder().direction(Directions.newtonCg()).build();
    CountedRun run = CountedRun.of(method, problem, least, BUDGET);
    return run.solved() ? String.valueOf(run.solvedAt()) : "never";
  }
}
