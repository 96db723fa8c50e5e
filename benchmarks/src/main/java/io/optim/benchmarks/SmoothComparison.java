package io.optim.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Compares the standard method with the calls that were recorded for SciPy's L-BFGS-B, on 180
 * problems of the CUTEst collection.
 */
final class SmoothComparison {
  private static final int BUDGET = 3000;
  private static final int MIN_SOLVED = 157;
  private static final double MAX_CALLS = 1.35;

  private SmoothComparison() {}

  /**
   * Optim's run on one problem, with the number of the call at which the peer solved it (or 0) and
   * the peer's total calls.
   */
  private record Row(CountedRun ours, int peerSolvedAt, int peerCalls, boolean peerCan) {}

  static void print() {
    List<Row> rows =
        JsonParser.parseString(Benchmarks.resource("smooth.json"))
            .getAsJsonArray()
            .asList()
            .stream()
            .map(entry -> run(entry.getAsJsonObject()))
            .toList();
    List<Row> both =
        rows.stream().filter(row -> row.ours().solved() && row.peerSolvedAt() > 0).toList();
    long solved = rows.stream().filter(row -> row.ours().solved()).count();
    double toAnswer =
        Benchmarks.geometricMean(
            both.stream().mapToDouble(row -> (double) row.ours().solvedAt() / row.peerSolvedAt()));
    double all =
        Benchmarks.geometricMean(
            both.stream()
                .mapToDouble(row -> (double) row.ours().result().evaluations() / row.peerCalls()));
    Benchmarks.header(
        "Method",
        "Solved of " + rows.size(),
        "Of those, not converged",
        "Calls to the answer / L-BFGS-B's",
        "All calls / L-BFGS-B's");
    Benchmarks.row(
        "Optim standard",
        solved,
        rows.stream()
            .filter(row -> row.ours().solved() && !row.ours().result().converged())
            .count(),
        toAnswer,
        all);
    Benchmarks.row(
        "SciPy L-BFGS-B",
        rows.stream().filter(row -> row.peerSolvedAt() > 0).count(),
        "not recorded",
        1,
        1);
    Benchmarks.row(
        "the same, with its early stops off",
        rows.stream().filter(Row::peerCan).count(),
        "",
        "",
        "");
    Benchmarks.require(
        solved >= MIN_SOLVED && all <= MAX_CALLS,
        MIN_SOLVED + " solved, in " + MAX_CALLS + " of the calls");
  }

  private static Row run(JsonObject entry) {
    String[] names =
        IntStream.rangeClosed(1, entry.get("n").getAsInt())
            .mapToObj(i -> "x" + i)
            .toArray(String[]::new);
    Problem problem =
        Problem.minimize(Formula.parse(entry.get("objective").getAsString(), names))
            .from(Benchmarks.numbers(entry.get("x0"), Double.NaN))
            .within(Benchmarks.box(entry));
    return new Row(
        CountedRun.of(problem, entry.get("f_best").getAsDouble(), BUDGET),
        entry.get("lbfgsb_default_solved_at").getAsInt(),
        entry.get("lbfgsb_default_calls").getAsInt(),
        entry.get("lbfgsb_tight_solved_at").getAsInt() > 0);
  }
}
