package io.optim.benchmarks;

import io.optim.core.Result;
import io.optim.quasinewton.Descent;
import io.optim.testfunctions.internal.PlantedProblem;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts how often the standard method reports the wrong status, on problems whose answers are
 * known by construction.
 */
final class PlantedProblemTable {
  private static final int PROBLEMS = 2000;
  private static final int MAX_FALSE = 3;
  private static final int MAX_SILENT = 5;

  private static final List<String> KINDS = List.of("values", "a gradient", "a Hessian");

  private PlantedProblemTable() {}

  private record Run(int derivatives, boolean solved, boolean converged, long calls) {}

  /** Runs the problems with consecutive seeds from the given one, and prints the counts. */
  static void print(int firstSeed) {
    List<Run> runs =
        IntStream.range(firstSeed, firstSeed + PROBLEMS)
            .mapToObj(PlantedProblemTable::run)
            .toList();
    Benchmarks.header(
        "The function gives",
        "Problems",
        "False successes",
        "Solved, but not converged",
        "Not solved, and says so",
        "Median calls");
    for (String kind : KINDS) {
      int derivatives = KINDS.indexOf(kind);
      List<Run> some = runs.stream().filter(run -> run.derivatives() == derivatives).toList();
      Benchmarks.row(
          kind,
          some.size(),
          count(some, false, true),
          count(some, true, false),
          count(some, false, false),
          Benchmarks.median(some.stream().mapToDouble(Run::calls).toArray()));
    }
    Benchmarks.require(
        count(runs, false, true) <= MAX_FALSE && count(runs, true, false) <= MAX_SILENT,
        MAX_FALSE + " false successes and " + MAX_SILENT + " silent ones at most");
  }

  private static Run run(int seed) {
    PlantedProblem planted = new PlantedProblem(seed);
    Result result = Descent.standard().solve(planted.problem());
    return new Run(
        planted.derivatives(),
        planted.isSolvedAt(result.point()),
        result.converged(),
        result.evaluations());
  }

  private static long count(List<Run> runs, boolean solved, boolean converged) {
    return runs.stream()
        .filter(run -> run.solved() == solved && run.converged() == converged)
        .count();
  }
}
