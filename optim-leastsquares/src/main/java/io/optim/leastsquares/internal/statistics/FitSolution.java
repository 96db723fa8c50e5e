package io.optim.leastsquares.internal.statistics;

import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Result;
import io.optim.leastsquares.internal.model.FitObjective;
import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.model.ResidualEvaluator;

/**
 * Where a run on a task has ended.
 *
 * @param problem what was fitted
 * @param parameters all of them, the fixed ones too
 * @param triangle of the slopes by the varied parameters, and the residuals
 * @param run the run, over the varied parameters
 * @param startedOnPlateau whether a parameter had no effect at the start, so that the run went by
 *     chance
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record FitSolution(
    FitProblem problem,
    double[] parameters,
    double[][] triangle,
    Result run,
    boolean startedOnPlateau) {
  /** Runs the optimizer from a start. */
  public static FitSolution from(FitProblem problem, double[] start, Optimizer optimizer) {
    FitObjective objective = new FitObjective(problem, problem.varied(), start);
    Result run = objective.minimize(optimizer);
    return new FitSolution(
        problem,
        objective.parameters(run.point()),
        objective.triangle(run.point()),
        run,
        objective.startedOnPlateau(FitProblem.pick(start, problem.varied())));
  }

  /** What was minimised. */
  public double cost() {
    return run.value();
  }

  /** Σ r_i r_(i+1) / Σ r_i², with an outlier's residual cut down to its pull. */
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

  /** Whether parameter j was free to move, and has ended on a bound. */
  public boolean isOnBound(int j) {
    Bounds box = problem.bounds();
    return box.lower(j) < box.upper(j)
        && (parameters[j] == box.lower(j) || parameters[j] == box.upper(j));
  }
}
