package io.optim.benchmarks;

import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.DifferentiableObjective;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The result of a run, with the number of the first call that reached the known answer, or 0 if
 * none did.
 */
record CountedRun(Result result, long solvedAt) {
  /**
   * Solves a problem by the standard method with its gradient but no Hessian, given its least value
   * and a limit on calls.
   */
  static CountedRun of(Problem problem, double least, long budget) {
    return of(Descent.standard(), problem, least, budget);
  }

  static CountedRun of(Optimizer method, Problem problem, double least, long budget) {
    DifferentiableObjective f = (DifferentiableObjective) problem.objective();
    List<Double> values = new ArrayList<>();
    Problem counted =
        Problem.minimize(
                (x, g) -> {
                  values.add(f.valueAndGradient(x, g));
                  return values.get(values.size() - 1);
                })
            .from(problem.start().orElseThrow());
    Result result =
        method
            .orStopWhen(Stop.evaluations(budget))
            .solve(problem.bounds().map(counted::within).orElse(counted));
    double answer =
        least
            + Math.min(1e-7 * (values.get(0) - least), 1e-5 * Math.max(1, Math.abs(least)))
            + 1e-12 * Math.abs(least);
    return new CountedRun(
        result,
        1
            + IntStream.range(0, values.size())
                .filter(k -> values.get(k) <= answer)
                .findFirst()
                .orElse(-1));
  }

  boolean solved() {
    return solvedAt > 0;
  }
}
