package io.optim.benchmarks;

import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.internal.message.Numbers;
import io.optim.genetic.DifferentialEvolution;
import io.optim.genetic.Genetic;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares global methods on shifted and rotated multimodal functions of ten variables, for
 * accuracy, throughput and the speed-up from threads.
 */
final class GlobalComparison {
  private static final int SEEDS = 20;

  private GlobalComparison() {}

  static void print() {
    // Throughput is measured first, while the call sites have seen only one function, as in a
    // user's program.
    throughput();
    threads();
    Benchmarks.header(
        Stream.concat(
                Stream.of("Median error (runs within 1e-2, within 1e-8)"),
                Arrays.stream(GlobalSolvers.values()).map(GlobalSolvers::title))
            .toArray(String[]::new));
    for (boolean rotated : new boolean[] {false, true}) {
      for (String name : List.of("rastrigin", "ackley", "levy", "griewank", "schwefel")) {
        Benchmarks.row(
            Stream.concat(
                    Stream.of(name + (rotated ? ", rotated" : "")),
                    Arrays.stream(GlobalSolvers.values())
                        .map(solver -> accuracy(solver, name, rotated)))
                .toArray());
      }
    }
  }

  private static String accuracy(GlobalSolvers solver, String name, boolean rotated) {
    double[] errors =
        IntStream.rangeClosed(1, SEEDS)
            .mapToDouble(
                seed -> {
                  TestFunction shifted = TestFunctions.named(name, 10).shifted(1000 + seed);
                  GlobalSolvers.Tally tally =
                      new GlobalSolvers.Tally(rotated ? shifted.rotated(2000 + seed) : shifted);
                  solver.search(tally, shifted.box(), seed);
                  return Math.max(0, tally.best);
                })
            .toArray();
    return Numbers.format(Benchmarks.median(errors), 2)
        + " ("
        + Arrays.stream(errors).filter(e -> e <= 1e-2).count()
        + ", "
        + Arrays.stream(errors).filter(e -> e <= 1e-8).count()
        + ")";
  }

  private static void throughput() {
    Benchmarks.header("Rastrigin, one thread", "Million calls a second", "Against Jenetics");
    GlobalSolvers[] solvers = GlobalSolvers.values();
    double[][] rates = new double[solvers.length][SEEDS];
    // The solvers take turns, so that a slow spell of the machine affects them all. The first half
    // of the rounds is a warm-up.
    for (int round = 0; round < 2 * SEEDS; round++) {
      for (int k = 0; k < solvers.length; k++) {
        rates[k][round % SEEDS] = rate(solvers[k], round);
      }
    }
    double jenetics = Benchmarks.median(rates[List.of(solvers).indexOf(GlobalSolvers.JENETICS)]);
    for (int k = 0; k < solvers.length; k++) {
      Benchmarks.row(
          solvers[k].title(), Benchmarks.median(rates[k]), Benchmarks.median(rates[k]) / jenetics);
    }
  }

  private static double rate(GlobalSolvers solver, int seed) {
    TestFunction f = TestFunctions.named("rastrigin", 10);
    GlobalSolvers.Tally tally = new GlobalSolvers.Tally(f);
    long begun = System.nanoTime();
    solver.search(tally, f.box(), seed);
    return 1e3 * tally.calls / (System.nanoTime() - begun);
  }

  private static void threads() {
    TestFunction f = TestFunctions.named("rastrigin", 10);
    Problem slow =
        Problem.minimize(
                x -> {
                  for (long end = System.nanoTime() + 1_000_000; System.nanoTime() < end; ) {
                    Thread.onSpinWait();
                  }
                  return f.value(x);
                })
            .within(f.box());
    Benchmarks.header(
        "A function that takes 1 ms, 3,000 calls",
        "One thread, s",
        "Two threads, s",
        "Speed-up",
        "Same bits");
    ExecutorService pool = Executors.newFixedThreadPool(2);
    for (Optimizer optimizer :
        List.of(
            DifferentialEvolution.builder().seed(1).stopWhen(Stop.evaluations(3000)).build(),
            Genetic.builder().seed(1).stopWhen(Stop.evaluations(3000)).build())) {
      long begun = System.nanoTime();
      Result one = optimizer.solve(slow);
      long middle = System.nanoTime();
      Result two = optimizer.solve(slow.using(pool));
      double alone = (middle - begun) / 1e9;
      double shared = (System.nanoTime() - middle) / 1e9;
      Benchmarks.row(
          optimizer.toString().replaceFirst("( \\(|;).*", ""),
          alone,
          shared,
          alone / shared,
          Arrays.equals(one.point(), two.point()));
    }
    pool.shutdown();
  }
}
