package io.optim.leastsquares.internal.model;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.function.Objective;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * A model with the data, loss and bounds of its fit. Only the count of evaluations and the budget
 * are mutable, and the copies that {@link #on} and {@link #with(RobustLoss)} make share them.
 *
 * @param curve the model
 * @param data the rows that the model is fitted to
 * @param loss the cost of a residual
 * @param bounds the bounds of all the parameters, where equal bounds fix a parameter
 * @param executor the threads that the user offered
 * @param evaluations how often the model has been evaluated, on these data or on a sample of them
 * @param budget the limits of the whole fit
 */
public record FitProblem(
    Curve curve,
    Observations data,
    RobustLoss loss,
    Bounds bounds,
    Optional<Executor> executor,
    AtomicLong evaluations,
    FitBudget budget) {
  /** Returns a copy of this problem with other data. */
  public FitProblem on(Observations other) {
    return new FitProblem(curve, other, loss, bounds, executor, evaluations, budget);
  }

  /** Returns a copy of this problem with another loss. */
  public FitProblem with(RobustLoss other) {
    return new FitProblem(curve, data, other, bounds, executor, evaluations, budget);
  }

  /** Returns the indices of the parameters that are not fixed. */
  public int[] varied() {
    return IntStream.range(0, bounds.dimension())
        .filter(j -> bounds.lower(j) < bounds.upper(j))
        .toArray();
  }

  /**
   * Returns the problem of minimising f over the parameters with the given indices, within their
   * bounds. The start holds values for all the parameters.
   */
  public Problem minimization(Objective f, int[] varied, double[] start) {
    return Problem.minimize(f)
        .from(pick(start, varied))
        .within(
            Bounds.of(
                Arrays.stream(varied).mapToDouble(bounds::lower).toArray(),
                Arrays.stream(varied).mapToDouble(bounds::upper).toArray()));
  }

  /** Returns the parameters with the given indices. */
  public static double[] pick(double[] all, int[] indices) {
    return Arrays.stream(indices).mapToDouble(j -> all[j]).toArray();
  }

  /** Returns a copy of the parameters in which parameter j has the given value. */
  public static double[] with(double[] all, int j, double value) {
    return place(all, new int[] {j}, new double[] {value});
  }

  /**
   * Returns a copy of the parameters in which those with the given indices have the given values.
   */
  public static double[] place(double[] all, int[] indices, double[] values) {
    double[] placed = all.clone();
    for (int k = 0; k < indices.length; k++) {
      placed[indices[k]] = values[k];
    }
    return placed;
  }
}
