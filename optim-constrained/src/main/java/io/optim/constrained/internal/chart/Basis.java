package io.optim.constrained.internal.chart;

import io.optim.constrained.internal.program.NlpPoint;
import io.optim.constrained.internal.program.NonlinearProgram;
import io.optim.constrained.internal.program.ProblemScaling;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Independent rows, each with a variable that can be solved from them: the square matrix of
 * ∂c_i/∂x_j.
 */
final class Basis {
  /** A row of which elimination leaves less than this part repeats the others. */
  private static final double REPEATS = 1e-9;

  private static final double REPEATS_BY_DIFFERENCES = 1e-6;

  /** A variable on a bound could move one way only, and is chosen if no other will do. */
  private static final double ON_BOUND = 1e-3;

  final int[] rows;
  final int[] variables;
  private final ProblemScaling units;
  private final double[][] jacobian;
  private final @Nullable DecompositionSolver direct;
  private final @Nullable DecompositionSolver transposed;

  private Basis(int[] rows, int[] variables, ProblemScaling units, double[][] jacobian) {
    this.rows = rows;
    this.variables = variables;
    this.units = units;
    this.jacobian = jacobian;
    double[][] square = new double[rows.length][rows.length];
    for (int k = 0; k < rows.length; k++) {
      int i = rows[k];
      Arrays.setAll(
          square[k],
          l -> jacobian[i][variables[l]] * units.variables()[variables[l]] / units.rows()[i]);
    }
    direct =
        rows.length == 0
            ? null
            : new LUDecomposition(new Array2DRowRealMatrix(square, false), 0).getSolver();
    transposed =
        rows.length == 0
            ? null
            : new LUDecomposition(new Array2DRowRealMatrix(square, false).transpose(), 0)
                .getSolver();
  }

  /**
   * Takes each candidate row in turn, by Gaussian elimination over the variables that are not held.
   */
  static Basis choose(
      NonlinearProgram program,
      NlpPoint at,
      ProblemScaling units,
      int[] candidates,
      IntPredicate held) {
    double least = program.isDifferentiable() ? REPEATS : REPEATS_BY_DIFFERENCES;
    double[] x = at.x();
    double[] preference = new double[x.length];
    Arrays.setAll(
        preference,
        j ->
            Math.max(
                ON_BOUND,
                Math.min(
                    1,
                    Math.min(x[j] - program.box().lower()[j], program.box().upper()[j] - x[j])
                        / units.variables()[j])));
    List<double[]> reduced = new ArrayList<>();
    int[] rows = new int[candidates.length];
    int[] pivots = new int[candidates.length];
    for (int i : candidates) {
      double[] slopes = at.jacobian()[i];
      double[] row = new double[x.length];
      Arrays.setAll(
          row, j -> held.test(j) ? 0 : slopes[j] * units.variables()[j] / units.rows()[i]);
      double before = Vectors.maxAbs(row);
      for (int k = 0; k < reduced.size(); k++) {
        Vectors.addScaled(row, -row[pivots[k]] / reduced.get(k)[pivots[k]], reduced.get(k), row);
      }
      if (Vectors.maxAbs(row) > least * before) {
        rows[reduced.size()] = i;
        pivots[reduced.size()] =
            IntStream.range(0, x.length)
                .reduce(
                    (j, l) ->
                        Math.abs(row[l]) * preference[l] > Math.abs(row[j]) * preference[j] ? l : j)
                .orElseThrow();
        reduced.add(row);
      }
    }
    return new Basis(
        Arrays.copyOf(rows, reduced.size()),
        Arrays.copyOf(pivots, reduced.size()),
        units,
        at.jacobian());
  }

  /** The same rows and variables at another place. */
  Basis at(NlpPoint other) {
    return new Basis(rows, variables, units, other.jacobian());
  }

  /** Sets the basic variables of a step d so that, to first order, each row changes as given. */
  void complete(double[] d, double[] changes) {
    Arrays.stream(variables).forEach(j -> d[j] = 0);
    double[] solved =
        solve(
            direct,
            IntStream.range(0, rows.length)
                .mapToDouble(
                    k -> (changes[k] - Vectors.dot(jacobian[rows[k]], d)) / units.rows()[rows[k]])
                .toArray());
    for (int k = 0; k < rows.length; k++) {
      d[variables[k]] = solved[k] * units.variables()[variables[k]];
    }
  }

  /** The multipliers of all rows, for which ∇f − Σ λ ∇c is zero in the basic variables. */
  double[] multipliers(double[] gradient) {
    double[] solved =
        solve(
            transposed,
            Arrays.stream(variables)
                .mapToDouble(j -> gradient[j] * units.variables()[j])
                .toArray());
    double[] all = new double[jacobian.length];
    for (int k = 0; k < rows.length; k++) {
      all[rows[k]] = solved[k] / units.rows()[rows[k]];
    }
    return all;
  }

  /** A singular matrix gives numbers that are not finite. */
  private static double[] solve(@Nullable DecompositionSolver solver, double[] right) {
    return solver == null ? right : solver.solve(new ArrayRealVector(right, false)).toArray();
  }
}
