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
 * What is to be fitted. Immutable, but for the count.
 *
 * @param curve the model
 * @param data its data
 * @param loss what a residual costs
 * @param bounds of all the parameters; equal sides fix one
 * @param executor the threads that the user offered
 * @param evaluations how often the model has been evaluated, on these data or on a sample of them
 */
public record FitProblem(
    Curve curve,
    Observations data,
    RobustLoss loss,
    Bounds bounds,
    Optional<Executor> executor,
    AtomicLong evaluations) {
  /** The same on other data. */
  public FitProblem on(Observations other) {
    return new FitProblem(curve, other, loss, bounds, executor, evaluations);
  }

  /** The same with another penalty. */
  public FitProblem with(RobustLoss other) {
    return new FitProblem(curve, data, other, bounds, executor, evaluations);
  }

  /** The parameters that are not fixed. */
  public int[] varied() {
    return IntStream.range(0, bounds.dimension())
        .filter(j -> bounds.lower(j) < bounds.upper(j))
        .toArray();
  }

  /** The problem of minimising f over some of the parameters, from their values in a point. */
  public Problem minimization(Objective f, int[] varied, double[] start) {
    return Problem.minimize(f)
        .from(pick(start, varied))
        .within(
            Bounds.of(
                Arrays.stream(varied).mapToDouble(bounds::lower).toArray(),
                Arrays.stream(varied).mapToDouble(bounds::upper).toArray()));
  }

  /** Some of the parameters. */
  public static double[] pick(double[] all, int[] indices) {
    return Arrays.stream(indices).mapToDouble(j -> all[j]).toArray();
  }

  /** A copy of the parameters, with one of them replaced. */
  public static double[] with(double[] all, int j, double value) {
    return place(all, new int[] {j}, new double[] {value});
  }

  /** A copy of all the parameters, with some of them replaced. */
  public static double[] place(double[] all, int[] indices, double[] values) {
    double[] placed = all.clone();
    for (int k = 0; k < indices.length; k++) {
      placed[indices[k]] = values[k];
    }
    return placed;
  }
}
