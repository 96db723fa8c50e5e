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

  private static final int MIN_ROWS_PER_PARAMETER = 128;

  /** And no more than so many, for memory must not grow with the table. */
  private static final int MAX_ROWS = 16_384;

  /** With less thinning than this, the saving is not worth the risk of a second run. */
  private static final int MIN_THINNING = 8;

  /** The lengths of two columns of slopes, per row, are alike within this factor. */
  private static final double MAX_NORM_RATIO = 1.25;

  /** A gain of this part of the cost is below what the sample's own noise leaves to do. */
  private static final Optimizer COARSE_OPTIMIZER =
      LeastSquaresMethod.standard(Stop.relativeValueChange(1e-4).or(Stop.evaluations(100)));

  private final double[] parameters;
  private final double[] columnNorms;

  private SubsampleWarmStart(double[] parameters, double[] columnNorms) {
    this.parameters = parameters;
    this.columnNorms = columnNorms;
  }

  /** Where a run on a sample ends, if the table is long and that run goes well. */
  public static Optional<SubsampleWarmStart> of(FitProblem problem, double[] start) {
    int rows =
        Math.max(
            Math.min(MAX_ROWS, problem.data().rows() / THINNING),
            MIN_ROWS_PER_PARAMETER * (problem.varied().length + 1));
    if (problem.data().rows() < MIN_THINNING * rows) {
      return Optional.empty();
    }
    FitObjective objective =
        new FitObjective(problem.on(problem.data().sample(rows)), problem.varied(), start);
    Result run = objective.minimize(COARSE_OPTIMIZER);
    return run.converged() && !objective.startedOnPlateau(FitProblem.pick(start, problem.varied()))
        ? Optional.of(
            new SubsampleWarmStart(
                objective.parameters(run.point()),
                rmsColumnNorms(objective.triangle(run.point()), rows)))
        : Optional.empty();
  }

  /** All the parameters. Read only. */
  public double[] parameters() {
    return parameters;
  }

  /** Whether the sample saw what the whole table shows, given its triangle at the answer. */
  public boolean agreesWith(double[][] triangle, int rows) {
    double[] whole = rmsColumnNorms(triangle, rows);
    return IntStream.range(0, whole.length)
        .allMatch(j -> Math.abs(Math.log(whole[j] / columnNorms[j])) < Math.log(MAX_NORM_RATIO));
  }

  private static double[] rmsColumnNorms(double[][] triangle, int rows) {
    return Arrays.stream(ScaledSvd.norms(triangle)).map(norm -> norm / Math.sqrt(rows)).toArray();
  }
}
