package io.optim.leastsquares.internal.statistics;

import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Result;
import io.optim.leastsquares.internal.model.Cost;
import io.optim.leastsquares.internal.model.Task;

/**
 * Where a run on a task has ended.
 *
 * @param task what was fitted
 * @param parameters all of them, the fixed ones too
 * @param triangle of the slopes by the varied parameters, and the residuals
 * @param run the run, over the varied parameters
 * @param beganBlind whether a parameter had no effect at the start, so that the run went by chance
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Solution(
    Task task, double[] parameters, double[][] triangle, Result run, boolean beganBlind) {
  /** Runs the optimizer from a start. */
  public static Solution from(Task task, double[] start, Optimizer optimizer) {
    Cost cost = new Cost(task, task.varied(), start);
    Result run = cost.minimize(optimizer);
    return new Solution(
        task,
        cost.parameters(run.point()),
        cost.triangle(run.point()),
        run,
        cost.beganBlind(Task.pick(start, task.varied())));
  }

  /** What was minimised. */
  public double cost() {
    return run.value();
  }

  /** Whether parameter j was free to move, and has ended on a bound. */
  public boolean isOnBound(int j) {
    Bounds box = task.bounds();
    return box.lower(j) < box.upper(j)
        && (parameters[j] == box.lower(j) || parameters[j] == box.upper(j));
  }
}
