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
 * Golub and Pereyra's variable projection. The parameters that enter linearly have a best value for
 * any values of the others, so only those others need searching.
 */
final class VariableProjection {
  /** Columns that differ by less than this are one. Solving for both would leave only rounding. */
  private static final double DEPENDENT = 1e-12;

  private final FitProblem task;
  private final ResidualEvaluator passes;
  private final int[] linear;
  private final int[] nonlinear;
  private final int[] all;

  VariableProjection(FitProblem task, int[] linear) {
    this.task = task;
    this.linear = linear;
    passes = new ResidualEvaluator(task);
    nonlinear =
        Arrays.stream(task.varied())
            .filter(j -> Arrays.stream(linear).noneMatch(k -> k == j))
            .toArray();
    all = IntStream.concat(Arrays.stream(linear), Arrays.stream(nonlinear)).toArray();
  }

  int[] nonlinear() {
    return nonlinear;
  }

  /**
   * The point with its best linear parameters, in one pass. One that passes a bound stays on it.
   */
  TrialFit complete(double[] point) {
    double[] base = point.clone();
    Arrays.stream(linear).forEach(j -> base[j] = task.bounds().clamp(j, 0));
    double[][] triangle = new double[linear.length + 1][linear.length + 1];
    passes.fold(base, linear, triangle);
    if (!Vectors.isFinite(triangle)) {
      return new TrialFit(base, Double.NaN);
    }
    double[] r = IncrementalQr.column(triangle, linear.length);
    int[] open = IntStream.range(0, linear.length).toArray();
    while (open.length > 0) {
      ScaledSvd columns = ScaledSvd.balanced(triangle, open);
      double[] step = columns.solve(r, columns.rank(DEPENDENT));
      int[] inside =
          Arrays.stream(open).filter(k -> isInside(linear[k], base[linear[k]] + step[k])).toArray();
      for (int k : open) {
        int j = linear[k];
        double moved = task.bounds().clamp(j, base[j] + step[k]);
        step[k] = moved - base[j];
        base[j] = moved;
      }
      Vectors.addScaled(r, 1, IncrementalQr.times(triangle, step), r);
      open = inside.length == open.length ? new int[0] : inside;
    }
    return new TrialFit(base, Vectors.isFinite(base) ? Vectors.dot(r, r) : Double.NaN);
  }

  private boolean isInside(int j, double value) {
    return value > task.bounds().lower(j) && value < task.bounds().upper(j);
  }

  /** Where a local run over the other parameters ends. */
  TrialFit descend(double[] start, Optimizer optimizer) {
    Projected cost = new Projected(start);
    return complete(cost.parameters(cost.minimize(optimizer).point()));
  }

  /** The cost with the linear parameters at their best, and Kaufman's Jacobian for it. */
  private final class Projected extends ParameterSubsetObjective {
    Projected(double[] start) {
      super(task, nonlinear, start);
    }

    @Override
    public double factor(double[] x, double[][] triangle) {
      double[] point = linear.length == 0 ? parameters(x) : complete(parameters(x)).parameters();
      double[][] whole = new double[all.length + 1][all.length + 1];
      double cost = Vectors.isFinite(point) ? passes.fold(point, all, whole) : Double.NaN;
      if (!Vectors.isFinite(whole)) {
        return Double.NaN;
      }
      ScaledSvd absorbed =
          ScaledSvd.balanced(
              whole,
              IntStream.range(0, linear.length)
                  .filter(k -> isInside(linear[k], point[linear[k]]))
                  .toArray());
      double[][] columns = new double[x.length + 1][];
      Arrays.setAll(
          columns, k -> remainder(IncrementalQr.column(whole, linear.length + k), absorbed));
      IncrementalQr.fold(triangle, columns, whole.length);
      return cost;
    }

    /** The part of a column that the linear parameters cannot make up for. */
    private static double[] remainder(double[] column, ScaledSvd absorbed) {
      double before = Vectors.norm(column);
      for (int k = 0; k < absorbed.rank(DEPENDENT); k++) {
        Vectors.addScaled(
            column, -Vectors.dot(absorbed.image(k), column), absorbed.image(k), column);
      }
      return Vectors.norm(column) > DEPENDENT * before ? column : new double[column.length];
    }
  }
}
