package io.optim.leastsquares.internal.search;

import io.optim.core.Optimizer;
import io.optim.core.Result;
import io.optim.leastsquares.internal.model.FitObjective;
import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.solver.LeastSquaresMethod;
import io.optim.leastsquares.internal.solver.ScaledSvd;
import io.optim.stopping.Stop;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Most steps of a fit only get near the answer, and a sample of a long table shows that way as well
 * as all of it. But a sample can miss a narrow or faint feature, and fit noise in its place. The
 * slopes then differ from the whole table's, and the head start must be given up.
 */
public final class SubsampleWarmStart {
  /**
   * The sample has one row in so many, but at least so many rows for each parameter and one more.
   */
  private static final int THINNING = 64;

  private static final int LEAST_ROWS = 128;

  /** And no more than so many, for memory must not grow with the table. */
  private static final int MOST_ROWS = 16_384;

  /** With less thinning than this, the saving is not worth the risk of a second run. */
  private static final int LEAST_THINNING = 8;

  /** The lengths of two columns of slopes, per row, are alike within this factor. */
  private static final double ALIKE = 1.25;

  /** A gain of this part of the cost is below what the sample's own noise leaves to do. */
  private static final Optimizer ROUGH =
      LeastSquaresMethod.standard(Stop.relativeValueChange(1e-4).or(Stop.evaluations(100)));

  private final double[] parameters;
  private final double[] slopes;

  private SubsampleWarmStart(double[] parameters, double[] slopes) {
    this.parameters = parameters;
    this.slopes = slopes;
  }

  /** Where a run on a sample ends, if the table is long and that run goes well. */
  public static Optional<SubsampleWarmStart> of(FitProblem task, double[] start) {
    int rows =
        Math.max(
            Math.min(MOST_ROWS, task.data().rows() / THINNING),
            LEAST_ROWS * (task.varied().length + 1));
    if (task.data().rows() < LEAST_THINNING * rows) {
      return Optional.empty();
    }
    FitObjective cost = new FitObjective(task.on(task.data().sample(rows)), task.varied(), start);
    Result run = cost.minimize(ROUGH);
    return run.converged() && !cost.beganBlind(FitProblem.pick(start, task.varied()))
        ? Optional.of(
            new SubsampleWarmStart(
                cost.parameters(run.point()), perRow(cost.triangle(run.point()), rows)))
        : Optional.empty();
  }

  /** All the parameters. Read only. */
  public double[] parameters() {
    return parameters;
  }

  /** Whether the sample saw what the whole table shows, given its triangle at the answer. */
  public boolean isBorneOut(double[][] triangle, int rows) {
    double[] whole = perRow(triangle, rows);
    return IntStream.range(0, whole.length)
        .allMatch(j -> Math.abs(Math.log(whole[j] / slopes[j])) < Math.log(ALIKE));
  }

  private static double[] perRow(double[][] triangle, int rows) {
    return Arrays.stream(ScaledSvd.norms(triangle)).map(norm -> norm / Math.sqrt(rows)).toArray();
  }
}
