package io.optim.leastsquares.internal.statistics;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Optimizer;
import io.optim.core.Result;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.leastsquares.internal.model.FitBudget;
import io.optim.leastsquares.internal.model.FitObjective;
import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.model.ResidualEvaluator;
import io.optim.leastsquares.internal.solver.SingleEvaluation;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The point at which a run on a {@link FitProblem} ended, with what the statistics need from there.
 *
 * @param problem the problem that was solved
 * @param parameters all the parameters, including the fixed ones
 * @param triangle the triangular factor of [J r], where J has a column for each varied parameter
 * @param run the result of the run over the varied parameters
 * @param startedOnPlateau whether some parameter had no effect at the start, so that the run had no
 *     guidance for it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record FitSolution(
    FitProblem problem,
    double[] parameters,
    double[][] triangle,
    Result run,
    boolean startedOnPlateau) {
  /**
   * Runs the optimizer from a start that holds all the parameters, within what is left of the fit's
   * budget. If that runs out, the result names the limit of the whole fit.
   */
  public static FitSolution from(FitProblem problem, double[] start, Optimizer optimizer) {
    FitBudget budget = problem.budget();
    if (budget.isUntouched()) {
      return run(problem, start, optimizer);
    }
    double[] best = start;
    Optional<Verdict> ending = budget.ending();
    if (ending.isEmpty()) {
      FitSolution end = run(problem, start, optimizer.orStopWhen(budget.remaining()));
      ending = budget.ending();
      if (ending.isEmpty() || !end.run.cause().equals(Optional.of(Cause.LIMIT))) {
        return end;
      }
      best = end.parameters;
    }
    return run(problem, best, SingleEvaluation.endingWith(ending.get()));
  }

  /** A run that was cut short has no errors, so its triangle is NaN unless it is at hand. */
  private static FitSolution run(FitProblem problem, double[] start, Optimizer optimizer) {
    FitObjective objective = new FitObjective(problem, problem.varied(), start);
    Result run = objective.minimize(optimizer);
    double[] x = run.point();
    return new FitSolution(
        problem,
        objective.parameters(x),
        isCutShort(run) && !objective.hasTriangle(x)
            ? Stream.generate(() -> Vectors.filled(x.length + 1, Double.NaN))
                .limit(x.length + 1L)
                .toArray(double[][]::new)
            : objective.triangle(x),
        run,
        objective.startedOnPlateau(FitProblem.pick(start, problem.varied())));
  }

  private static boolean isCutShort(Result run) {
    return run.cause().filter(cause -> cause == Cause.LIMIT || cause == Cause.STOPPED).isPresent();
  }

  /** Returns the value of the minimised cost. */
  public double cost() {
    return run.value();
  }

  /**
   * Returns the lag-one autocorrelation Σ r_i r_(i+1) / Σ r_i². Each residual is first replaced by
   * its influence ψ(r), so that outliers do not dominate under a robust loss.
   */
  public double serialCorrelation() {
    double[] last = new double[1];
    double[] sums = new double[2];
    new ResidualEvaluator(problem)
        .visit(
            parameters,
            new int[0],
            (columns, from, rows) -> {
              for (int i = 0; i < rows; i++) {
                double influence = columns[0][i] * problem.loss().weight(columns[0][i]);
                sums[0] += last[0] * influence;
                sums[1] += influence * influence;
                last[0] = influence;
              }
            });
    return sums[0] / sums[1];
  }

  /** Returns whether parameter j was not fixed, and has ended on one of its bounds. */
  public boolean isOnBound(int j) {
    Bounds box = problem.bounds();
    return box.lower(j) < box.upper(j)
        && (parameters[j] == box.lower(j) || parameters[j] == box.upper(j));
  }
}
