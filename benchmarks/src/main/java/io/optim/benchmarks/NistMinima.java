package io.optim.benchmarks;

import io.optim.core.Result;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Residuals;
import io.optim.quasinewton.Descent;
import java.util.ArrayList;
import java.util.List;

/**
 * Solves NIST's 27 nonlinear regressions from both starts, as general minimisations with a
 * gradient.
 */
final class NistMinima {
  private NistMinima() {}

  static void print(List<NistSet> sets) {
    List<Result> certified = new ArrayList<>();
    for (NistSet set : sets) {
      DifferentiableObjective squares =
          (DifferentiableObjective) Residuals.of(set.observed().length, set.residuals());
      for (double[] start : set.starts()) {
        Result result = Descent.standard().minimize(squares, start);
        if (result.converged() && set.isCertified(result.value())) {
          certified.add(result);
        }
      }
    }
    int runs = 2 * sets.size();
    Benchmarks.header("Method", "Certified sums of squares, of " + runs, "Median calls");
    Benchmarks.row(
        "Optim standard",
        certified.size(),
        Benchmarks.median(certified.stream().mapToDouble(Result::evaluations).toArray()));
    Benchmarks.require(certified.size() == runs, "every certified sum");
  }
}
