package io.optim.benchmarks;

import io.optim.auto.Optim;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.StopRule;
import io.optim.core.function.Objective;
import io.optim.genetic.CmaEs;
import io.optim.genetic.DifferentialEvolution;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Measures the share of the target values, from 1e2 down to 1e-8, that each global method reaches
 * within a budget of calls.
 */
final class BudgetComparison {
  private static final int SEEDS = 50;
  private static final int TARGETS = 51;
  private static final int[] BUDGETS = {1000, 10_000, 100_000};
  private static final List<BbobStyleFunction> LANDSCAPES = List.of(BbobStyleFunction.values());

  private interface Solver {
    void search(Objective f, int budget, int seed);
  }

  private BudgetComparison() {}

  static void print(int firstSeed) {
    Benchmarks.header("Share of targets, %", "1,000 calls", "10,000", "100,000");
    double[] auto =
        row(
            "`Optim`",
            firstSeed,
            ours((rule, seed) -> Optim.builder().seed(seed).stopWhen(rule).build()));
    double[] strategy =
        row(
            "Optim CMA-ES",
            firstSeed,
            ours((rule, seed) -> CmaEs.builder().seed(seed).stopWhen(rule).build()));
    double[] peer =
        row(
            "Commons Math CMA-ES",
            firstSeed,
            (f, budget, seed) ->
                GlobalSolvers.restartedStrategy(
                    new GlobalSolvers.Tally(f), BbobStyleFunction.BOX, seed, budget));
    double[] evolution =
        row(
            "Optim DE",
            firstSeed,
            ours(
                (rule, seed) -> DifferentialEvolution.builder().seed(seed).stopWhen(rule).build()));
    double[] multistart =
        row(
            "Optim multistart",
            firstSeed,
            ours(
                (rule, seed) -> Descent.standard().multistart(Integer.MAX_VALUE).orStopWhen(rule)));
    for (int k = 0; k < BUDGETS.length; k++) {
      Benchmarks.require(
          auto[k] >= Math.max(peer[k], Math.max(evolution[k], multistart[k])),
          "the best share at " + BUDGETS[k] + " calls");
      Benchmarks.require(
          strategy[k] >= peer[k], "CMA-ES as good as Commons Math's at " + BUDGETS[k] + " calls");
    }
  }

  private static Solver ours(BiFunction<StopRule, Integer, Optimizer> method) {
    return (f, budget, seed) ->
        method
            .apply(Stop.evaluations(budget), seed)
            .solve(Problem.minimize(f).within(BbobStyleFunction.BOX));
  }

  private static double[] row(String title, int firstSeed, Solver solver) {
    double[] shares =
        Arrays.stream(BUDGETS)
            .mapToDouble(
                budget ->
                    100
                        * IntStream.range(0, SEEDS * LANDSCAPES.size())
                            .parallel()
                            .mapToDouble(
                                run -> {
                                  int seed = firstSeed + run % SEEDS;
                                  GlobalSolvers.Tally tally =
                                      new GlobalSolvers.Tally(
                                          LANDSCAPES.get(run / SEEDS).moved(seed));
                                  solver.search(tally, budget, seed);
                                  return IntStream.range(0, TARGETS)
                                          .filter(k -> tally.best <= Math.pow(10, 2 - k / 5.0))
                                          .count()
                                      / (double) TARGETS;
                                })
                            .average()
                            .orElseThrow())
            .toArray();
    Benchmarks.row(title, shares[0], shares[1], shares[2]);
    return shares;
  }
}
