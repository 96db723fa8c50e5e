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
 * A start that is improved by a fit to a sample of a long table. Most steps of a fit only approach
 * the solution, and a sample guides them as well as all the rows do.
 *
 * <p>A sample can miss a narrow or faint feature, and fit noise in its place. Its Jacobian then
 * differs from that of the whole table. {@link #agreesWith} detects this, and the caller must then
 * discard the warm start.
 */
public final class SubsampleWarmStart {
  /** The sample takes one row in this many, within the two limits below. */
  private static final int THINNING = 64;

  /** The sample for n parameters has at least n + 1 times this many rows. */
  private static final int MIN_ROWS_PER_PARAMETER = 128;

  /** Thinning gives no more rows than this, so that memory does not grow with the table. */
  private static final int MAX_ROWS = 16_384;

  /**
   * A table must be this many times the sample, or the saving is not worth risking a second run.
   */
  private static final int MIN_THINNING = 8;

  /**
   * The sample agrees with the table if their columns of J have root mean squares within this
   * factor.
   */
  private static final double MAX_NORM_RATIO = 1.25;

  /**
   * Stops once the cost changes by 1e-4 of itself, since the sampling noise leaves more than that
   * for the run on the whole table to do.
   */
  private static final Optimizer COARSE_OPTIMIZER =
      LeastSquaresMethod.standard(Stop.relativeValueChange(1e-4).or(Stop.evaluations(100)));

  private final double[] parameters;
  private final double[] columnNorms;

  private SubsampleWarmStart(double[] parameters, double[] columnNorms) {
    this.parameters = parameters;
    this.columnNorms = columnNorms;
  }

  /**
   * Fits a sample of the rows. Returns nothing if the table is short, or if the run starts on a
   * plateau or does not converge.
   */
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

  /** Returns all the parameters at the end of the run. The caller must not change the array. */
  public double[] parameters() {
    return parameters;
  }

  /**
   * Returns whether the sample was representative, given the triangular factor and the number of
   * rows of the whole table at the solution.
   */
  public boolean agreesWith(double[][] triangle, int rows) {
    double[] whole = rmsColumnNorms(triangle, rows);
    return IntStream.range(0, whole.length)
        .allMatch(j -> Math.abs(Math.log(whole[j] / columnNorms[j])) < Math.log(MAX_NORM_RATIO));
  }

  private static double[] rmsColumnNorms(double[][] triangle, int rows) {
    return Arrays.stream(ScaledSvd.norms(triangle)).map(norm -> norm / Math.sqrt(rows)).toArray();
  }
}
