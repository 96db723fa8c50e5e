package io.optim.benchmarks;

import io.optim.core.Optimizer;
import io.optim.core.Result;
import io.optim.core.function.DifferentiableObjective;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Directions;
import io.optim.quasinewton.Marquardt;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Compares local methods on the Moré–Garbow–Hillstrom problems, by the runs that they solve, their
 * calls relative to SciPy's L-BFGS-B, and their false successes.
 */
final class MghComparison {
  private static final int LBFGSB = 3;

  /**
   * The recorded runs. Each holds the problem's number, the scale of its start, and the calls of
   * SciPy's BFGS, L-BFGS-B and CG, with 0 for a failure.
   */
  private static final List<int[]> RUNS = recordedRuns();

  private MghComparison() {}

  static void print() {
    Benchmarks.header(
        "Method",
        "Solved of 105",
        "From x0, of 35",
        "Calls to the answer",
        "All calls",
        "False successes");
    ours("standard", Descent.standard());
    for (Direction direction :
        List.of(
            Directions.lbfgs(10),
            Directions.bfgs(),
            Directions.dfp(),
            Directions.fletcher(),
            Directions.broydenFamily(0.5),
            Directions.broyden(),
            Directions.pearson2(),
            Directions.pearson3(),
            Directions.polakRibiere(),
            Directions.polakRibierePlus(),
            Directions.fletcherReeves(),
            Directions.steepestDescent(),
            Directions.newton(),
            Directions.newtonCg())) {
      ours(direction.toString(), Descent.builder().direction(direction).build());
    }
    ours("Marquardt", Marquardt.builder().build());
    List<String> scipy = List.of("BFGS", "L-BFGS-B", "CG");
    for (String name : scipy) {
      row(
          "SciPy " + name,
          RUNS.stream().mapToInt(run -> run[2 + scipy.indexOf(name)]).toArray(),
          new int[0],
          "not recorded");
    }
    measure("Commons Math CG", (f, start) -> Optional.of(PeerSolvers.commonsMath(f, start, 1e-8)));
    measure("Breeze L-BFGS", (f, start) -> PeerSolvers.breeze(f, start, 1e-12, 10_000));
    measure("Smile BFGS", (f, start) -> Optional.of(PeerSolvers.smile(f, start, 0, 1e-8, 10_000)));
    measure(
        "Smile L-BFGS", (f, start) -> Optional.of(PeerSolvers.smile(f, start, 10, 1e-8, 10_000)));
  }

  private static void ours(String name, Optimizer optimizer) {
    measure(
        "Optim " + name,
        (f, start) ->
            Optional.of(optimizer.minimize(f, start)).filter(Result::converged).map(Result::point));
  }

  private static void measure(
      String name, BiFunction<DifferentiableObjective, double[], Optional<double[]>> solver) {
    int[] calls = new int[RUNS.size()];
    int[] allCalls = new int[RUNS.size()];
    int falseSuccesses = 0;
    for (int k = 0; k < calls.length; k++) {
      MghRun run = new MghRun(RUNS.get(k)[0]);
      Optional<double[]> claimed;
      try {
        claimed = solver.apply(run, run.start(RUNS.get(k)[1]));
      } catch (RuntimeException gaveUp) {
        claimed = Optional.empty();
      }
      falseSuccesses += claimed.filter(run::isFalseSuccess).isPresent() ? 1 : 0;
      calls[k] = run.solvedAt();
      allCalls[k] = run.calls();
    }
    row(name, calls, allCalls, Integer.toString(falseSuccesses));
  }

  private static void row(String name, int[] calls, int[] allCalls, String falseSuccesses) {
    int[] solved = IntStream.range(0, calls.length).filter(k -> calls[k] > 0).toArray();
    Benchmarks.row(
        name,
        solved.length,
        Arrays.stream(solved).filter(k -> RUNS.get(k)[1] == 1).count(),
        ratio(solved, calls),
        allCalls.length == 0 ? "not recorded" : ratio(solved, allCalls),
        falseSuccesses);
  }

  private static String ratio(int[] solved, int[] calls) {
    return String.format(
        Locale.ROOT,
        "%.2f",
        Benchmarks.geometricMean(
            Arrays.stream(solved)
                .filter(k -> RUNS.get(k)[LBFGSB] > 0)
                .mapToDouble(k -> (double) calls[k] / RUNS.get(k)[LBFGSB])));
  }

  private static List<int[]> recordedRuns() {
    return Benchmarks.resource("mgh-scipy.csv")
        .lines()
        .skip(1)
        .map(
            line ->
                Arrays.stream(line.split(",", -1))
                    .mapToInt(cell -> cell.isEmpty() ? 0 : Integer.parseInt(cell))
                    .toArray())
        .toList();
  }
}
