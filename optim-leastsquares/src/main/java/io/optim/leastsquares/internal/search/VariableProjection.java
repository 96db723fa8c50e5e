package io.optim.leastsquares.internal.search;

import io.optim.core.Optimizer;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.model.ParameterSubsetObjective;
import io.optim.leastsquares.internal.model.ResidualEvaluator;
import io.optim.leastsquares.internal.solver.ScaledSvd;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The variable projection method of Golub and Pereyra. For any values of the nonlinear parameters,
 * linear least squares gives the best values of the linear ones. Only the nonlinear parameters
 * therefore need to be searched.
 */
final class VariableProjection {
  /**
   * Columns that are dependent to within this tolerance count as one, since solving for both would
   * give only rounding error.
   */
  private static final double RANK_TOLERANCE = 1e-12;

  private final FitProblem problem;
  private final ResidualEvaluator evaluator;
  private final LowestTrial lowest;
  private final int[] linear;
  private final int[] nonlinear;
  private final int[] all;

  VariableProjection(FitProblem problem, int[] linear, LowestTrial lowest) {
    this.lowest = lowest;
    this.problem = problem;
    this.linear = linear;
    evaluator = new ResidualEvaluator(problem);
    nonlinear =
        Arrays.stream(problem.varied())
            .filter(j -> Arrays.stream(linear).noneMatch(k -> k == j))
            .toArray();
    all = IntStream.concat(Arrays.stream(linear), Arrays.stream(nonlinear)).toArray();
  }

  int[] nonlinear() {
    return nonlinear;
  }

  /**
   * Returns the point with its best linear parameters, at the cost of one evaluation. A parameter
   * that crosses a bound is held on it, and the others are solved for again.
   */
  TrialFit complete(double[] point) {
    double[] base = point.clone();
    Arrays.stream(linear).forEach(j -> base[j] = problem.bounds().clamp(j, 0));
    double[][] triangle = new double[linear.length + 1][linear.length + 1];
    evaluator.factor(base, linear, triangle);
    if (!Vectors.isFinite(triangle)) {
      return new TrialFit(base, Double.NaN);
    }
    double[] r = IncrementalQr.column(triangle, linear.length);
    int[] free = IntStream.range(0, linear.length).toArray();
    while (free.length > 0) {
      ScaledSvd columns = ScaledSvd.balanced(triangle, free);
      double[] step = columns.solve(r, columns.rank(RANK_TOLERANCE));
      int[] inside =
          Arrays.stream(free).filter(k -> isInside(linear[k], base[linear[k]] + step[k])).toArray();
      for (int k : free) {
        int j = linear[k];
        double moved = problem.bounds().clamp(j, base[j] + step[k]);
        step[k] = moved - base[j];
        base[j] = moved;
      }
      Vectors.addScaled(r, 1, IncrementalQr.times(triangle, step), r);
      free = inside.length == free.length ? new int[0] : inside;
    }
    return lowest.offer(
        new TrialFit(base, Vectors.isFinite(base) ? Vectors.dot(r, r) : Double.NaN));
  }

  private boolean isInside(int j, double value) {
    return value > problem.bounds().lower(j) && value < problem.bounds().upper(j);
  }

  /** Minimises over the nonlinear parameters from a start, and returns where the run ends. */
  TrialFit descend(double[] start, Optimizer optimizer) {
    ProjectedObjective objective = new ProjectedObjective(start);
    return complete(objective.parameters(objective.minimize(optimizer).point()));
  }

  /**
   * The cost with the linear parameters at their best values, and Kaufman's approximate Jacobian.
   */
  private final class ProjectedObjective extends ParameterSubsetObjective {
    ProjectedObjective(double[] start) {
      super(problem, nonlinear, start);
    }

    @Override
    public double factor(double[] x, double[][] triangle) {
      double[] point = linear.length == 0 ? parameters(x) : complete(parameters(x)).parameters();
      double[][] fullTriangle = new double[all.length + 1][all.length + 1];
      double cost =
          Vectors.isFinite(point) ? evaluator.factor(point, all, fullTriangle) : Double.NaN;
      lowest.offer(new TrialFit(point, cost));
      if (!Vectors.isFinite(fullTriangle)) {
        return Double.NaN;
      }
      ScaledSvd linearColumns =
          ScaledSvd.balanced(
              fullTriangle,
              IntStream.range(0, linear.length)
                  .filter(k -> isInside(linear[k], point[linear[k]]))
                  .toArray());
      double[][] columns = new double[x.length + 1][];
      Arrays.setAll(
          columns,
          k -> projectOut(IncrementalQr.column(fullTriangle, linear.length + k), linearColumns));
      IncrementalQr.addColumnBlock(triangle, columns, fullTriangle.length);
      return cost;
    }

    /**
     * Removes from a column, in place, its component in the span of the linear parameters' columns.
     * Returns zeros if only rounding error remains.
     */
    private static double[] projectOut(double[] column, ScaledSvd linearColumns) {
      double before = Vectors.norm(column);
      for (int k = 0; k < linearColumns.rank(RANK_TOLERANCE); k++) {
        Vectors.addScaled(
            column,
            -Vectors.dot(linearColumns.leftVector(k), column),
            linearColumns.leftVector(k),
            column);
      }
      return Vectors.norm(column) > RANK_TOLERANCE * before ? column : new double[column.length];
    }
  }
}
