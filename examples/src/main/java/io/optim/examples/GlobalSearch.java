package io.optim.examples;

import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.Objective;
import io.optim.genetic.DifferentialEvolution;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs differential evolution on two threads, for a function with about 100,000 local minima. */
public final class GlobalSearch {
  private GlobalSearch() {}

  static Result solve(Executor threads) {
    Objective bumpy =
        x ->
            Arrays.stream(x)
                .map(c -> c - 1.5)
                .map(c -> c * c + 10 - 10 * Math.cos(2 * Math.PI * c))
                .sum();
    Optimizer search =
        DifferentialEvolution.builder().seed(42).stopWhen(Stop.evaluations(40_000)).build();
    return search
        .polishedBy(Descent.standard())
        .solve(Problem.minimize(bumpy).within(Bounds.cube(5, -5, 5)).using(threads));
  }

  /** Prints the best point found. */
  public static void main(String[] args) {
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      System.out.println(solve(threads));
    } finally {
      threads.shutdown();
    }
  }
}
