package io.optim.benchmarks;

import io.optim.core.Result;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Residuals;
import io.optim.leastsquares.Fit;
import io.optim.leastsquares.FitBuilder;
import io.optim.leastsquares.LeastSquares;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits NIST's nonlinear regressions by least squares, from both published starts and with no start.
 */
final class NistFits {
  /** The total evaluations of Commons Math on all 54 runs, with tolerances of 1e-15. */
  private static final int PEER_EVALUATIONS = 3746;

  private NistFits() {}

  /**
   * Counts the runs whose parameters and errors agree with the certified ones, and totals their
   * evaluations.
   */
  private static final class Score {
    int values;
    int errors;
    long evaluations;

    void add(NistSet set, Result run, double[] found, double[] foundErrors, long calls) {
      values += run.converged() && agree(found, set.values(), 1e-6) ? 1 : 0;
      errors += agree(foundErrors, set.errors(), 1e-4) ? 1 : 0;
      evaluations += calls;
    }

    void add(NistSet set, Fit fit) {
      add(
          set,
          fit.result(),
          fit.parameters().stream().mapToDouble(fit::value).toArray(),
          fit.parameters().stream().mapToDouble(fit::error).toArray(),
          fit.evaluations());
    }

    private static boolean agree(double[] found, double[] certified, double part) {
      return found.length > 0
          && IntStream.range(0, found.length)
              .allMatch(j -> Math.abs(found[j] / certified[j] - 1) <= part);
    }
  }

  static void print(List<NistSet> sets) {
    Score exact = new Score();
    Score differenced = new Score();
    Score started = new Score();
    Score unstarted = new Score();
    for (NistSet set : sets) {
      int rows = set.observed().length;
      Residuals given = Residuals.of(rows, set.residuals());
      Residuals hidden = Residuals.of(rows, (b, r) -> System.arraycopy(given.at(b), 0, r, 0, rows));
      for (double[] start : set.starts()) {
        for (Residuals f : List.of(given, hidden)) {
          Result run = LeastSquares.standard().minimize(f, start);
          (f instanceof DifferentiableObjective ? exact : differenced)
              .add(set, run, run.point(), new double[0], run.evaluations());
        }
        FitBuilder fit = set.fit();
        IntStream.range(0, start.length).forEach(j -> fit.start("b" + (j + 1), start[j]));
        started.add(set, fit.solve());
      }
      unstarted.add(set, set.fit().solve());
    }
    Benchmarks.header("Method", "Runs", "Parameters to 6 digits", "Errors to 4", "Evaluations");
    int runs = 2 * sets.size();
    Benchmarks.row(
        "`Fit`, from both starts", runs, started.values, started.errors, started.evaluations);
    Benchmarks.row("`LeastSquares.standard()`", runs, exact.values, "", exact.evaluations);
    Benchmarks.row(
        "the same, with no Jacobian", runs, differenced.values, "", differenced.evaluations);
    Benchmarks.row(
        "`Fit`, with no start",
        sets.size(),
        unstarted.values,
        unstarted.errors,
        unstarted.evaluations);
    Benchmarks.require(
        started.values == runs && exact.values == runs, "every parameter to six digits");
    Benchmarks.require(
        started.errors >= runs - 2, "every error to four digits, but for Lanczos1's");
    Benchmarks.require(
        Math.max(started.evaluations, exact.evaluations) <= PEER_EVALUATIONS,
        "no more evaluations than Commons Math");
    Benchmarks.require(unstarted.values >= sets.size() - 2, "all but two sets with no start");
  }
}
