package io.optim.constrained.internal.optimality;

import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.NonlinearProgram;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.internal.CancellationToken;
import io.optim.core.internal.linear.RowMatrix;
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
 * The basis matrix of a variable elimination: the square block ∂c_i/∂x_j of the Jacobian, for
 * linearly independent constraints i and as many basic variables j. It is scaled, and held as LU
 * factors.
 */
final class BasisMatrix {
  /**
   * A constraint depends on the earlier ones if elimination leaves less than this fraction of its
   * gradient.
   */
  private static final double RANK_TOLERANCE = 1e-9;

  /** The rank tolerance for gradients that are differenced, and so have larger errors. */
  private static final double DIFFERENCED_RANK_TOLERANCE = 1e-6;

  /**
   * The weight, in the choice of a pivot, of a variable that is on a bound. Such a variable can
   * move one way only, so it becomes basic only if no other will do.
   */
  private static final double MIN_PIVOT_WEIGHT = 1e-3;

  /** The indices of the independent constraints, in the order of the matrix's rows. */
  final int[] constraints;

  /** The indices of the basic variables, in the order of the matrix's columns. */
  final int[] variables;

  private final ProblemScaling scaling;
  private final RowMatrix jacobian;
  private final @Nullable DecompositionSolver direct;
  private final @Nullable DecompositionSolver transposed;

  private BasisMatrix(
      int[] constraints, int[] variables, ProblemScaling scaling, RowMatrix jacobian) {
    this.constraints = constraints;
    this.variables = variables;
    this.scaling = scaling;
    this.jacobian = jacobian;
    double[][] square = new double[constraints.length][constraints.length];
    for (int k = 0; k < constraints.length; k++) {
      int i = constraints[k];
      double[] gradient = jacobian.row(i);
      Arrays.setAll(
          square[k],
          l ->
              gradient[variables[l]]
                  * scaling.variables()[variables[l]]
                  / scaling.constraints()[i]);
    }
    direct =
        constraints.length == 0
            ? null
            : new LUDecomposition(new Array2DRowRealMatrix(square, false), 0).getSolver();
    transposed =
        constraints.length == 0
            ? null
            : new LUDecomposition(new Array2DRowRealMatrix(square, false).transpose(), 0)
                .getSolver();
  }

  /**
   * Chooses a basis by Gaussian elimination. The candidate constraints are taken in order, and one
   * that depends on those before it is skipped. A fixed variable never becomes basic, and one far
   * from its bounds is preferred.
   */
  static BasisMatrix choose(
      NonlinearProgram nlp,
      NlpPoint at,
      ProblemScaling scaling,
      int[] candidates,
      IntPredicate isFixed) {
    double tolerance = nlp.hasGivenDerivatives() ? RANK_TOLERANCE : DIFFERENCED_RANK_TOLERANCE;
    double[] x = at.x();
    double[] pivotWeights = new double[x.length];
    Arrays.setAll(
        pivotWeights,
        j ->
            Math.max(
                MIN_PIVOT_WEIGHT,
                Math.min(
                    1, nlp.variableBounds().distanceToBound(j, x[j]) / scaling.variables()[j])));
    List<double[]> reduced = new ArrayList<>();
    int[] constraints = new int[candidates.length];
    int[] pivots = new int[candidates.length];
    for (int i : candidates) {
      CancellationToken.current().checkpoint();
      double[] gradient = at.jacobian().row(i);
      double[] row = new double[x.length];
      Arrays.setAll(
          row,
          j ->
              isFixed.test(j)
                  ? 0
                  : gradient[j] * scaling.variables()[j] / scaling.constraints()[i]);
      double originalSize = Vectors.maxAbs(row);
      for (int k = 0; k < reduced.size(); k++) {
        Vectors.addScaled(row, -row[pivots[k]] / reduced.get(k)[pivots[k]], reduced.get(k), row);
      }
      if (Vectors.maxAbs(row) > tolerance * originalSize) {
        constraints[reduced.size()] = i;
        pivots[reduced.size()] =
            IntStream.range(0, x.length)
                .reduce(
                    (j, l) ->
                        Math.abs(row[l]) * pivotWeights[l] > Math.abs(row[j]) * pivotWeights[j]
                            ? l
                            : j)
                .orElseThrow();
        reduced.add(row);
      }
    }
    return new BasisMatrix(
        Arrays.copyOf(constraints, reduced.size()),
        Arrays.copyOf(pivots, reduced.size()),
        scaling,
        at.jacobian());
  }

  /** Returns the matrix of the same constraints and variables at another point. */
  BasisMatrix at(NlpPoint other) {
    return new BasisMatrix(constraints, variables, scaling, other.jacobian());
  }

  /**
   * Sets the basic variables of a step d so that, to first order, each constraint of the basis
   * changes by the given amount.
   */
  void complete(double[] d, double[] changes) {
    Arrays.stream(variables).forEach(j -> d[j] = 0);
    double[] solved =
        solve(
            direct,
            IntStream.range(0, constraints.length)
                .mapToDouble(
                    k ->
                        (changes[k] - Vectors.dot(jacobian.row(constraints[k]), d))
                            / scaling.constraints()[constraints[k]])
                .toArray());
    for (int k = 0; k < constraints.length; k++) {
      d[variables[k]] = solved[k] * scaling.variables()[variables[k]];
    }
  }

  /**
   * Returns the multipliers for which ∇f − Σ λ_i ∇c_i is zero in the basic variables. A constraint
   * outside the basis gets zero.
   */
  double[] multipliers(double[] gradient) {
    double[] solved =
        solve(
            transposed,
            Arrays.stream(variables)
                .mapToDouble(j -> gradient[j] * scaling.variables()[j])
                .toArray());
    double[] all = new double[jacobian.rows()];
    for (int k = 0; k < constraints.length; k++) {
      all[constraints[k]] = solved[k] / scaling.constraints()[constraints[k]];
    }
    return all;
  }

  /**
   * Solves with the factors, which are null for an empty basis. A singular matrix gives numbers
   * that are not finite.
   */
  private static double[] solve(@Nullable DecompositionSolver solver, double[] rightSide) {
    return solver == null
        ? rightSide
        : solver.solve(new ArrayRealVector(rightSide, false)).toArray();
  }
}
