package io.optim.leastsquares.internal.statistics;

import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.SymmetricEigen;
import io.optim.core.internal.linear.Vectors;
import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.model.ResidualEvaluator;
import io.optim.leastsquares.internal.model.RobustLoss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The sandwich estimator of the covariance under a robust loss. Over m rows it is C = (m/dof) A⁻¹ B
 * A⁻¹, with A = Σ ψ′(r) j j' and B = Σ ψ(r)² j j', where j is a row of the Jacobian and ψ is the
 * influence function. The rows are expressed in a basis in which A is near the identity, so that
 * forming A loses no digits.
 */
final class SandwichEstimator {
  /**
   * If A has an eigenvalue below this, too few rows lie within the scale of the loss to estimate
   * the covariance.
   */
  private static final double MIN_CURVATURE = 1e-8;

  private final List<double[]> directions;
  private final int rows;
  private final double[][] a;
  private final double[][] b;
  private double squares;
  private double squaredInfluences;
  private double curvatureSum;

  SandwichEstimator(FitSolution solution, List<double[]> directions) {
    this.directions = directions;
    FitProblem problem = solution.problem();
    rows = problem.data().rows();
    a = new double[directions.size()][directions.size()];
    b = new double[a.length][a.length];
    int[] varied = problem.varied();
    double[][] basis =
        directions.stream()
            .map(direction -> FitProblem.pick(direction, varied))
            .toArray(double[][]::new);
    double[] j = new double[a.length];
    new ResidualEvaluator(problem)
        .visit(
            solution.parameters(),
            varied,
            (columns, from, count) -> {
              for (int i = 0; i < count; i++) {
                Arrays.fill(j, 0);
                for (int k = 0; k < j.length; k++) {
                  for (int c = 0; c < varied.length; c++) {
                    j[k] += basis[k][c] * columns[c][i];
                  }
                }
                add(problem.loss(), columns[varied.length][i], j);
              }
            });
  }

  private void add(RobustLoss loss, double r, double[] j) {
    double influence = r * loss.weight(r);
    double curvature = loss.influenceDerivative(r);
    squares += r * r;
    squaredInfluences += influence * influence;
    curvatureSum += curvature;
    for (int k = 0; k < j.length; k++) {
      for (int l = 0; l < j.length; l++) {
        a[k][l] += curvature * (j[k] * j[l]);
        b[k][l] += influence * influence * (j[k] * j[l]);
      }
    }
  }

  double sumOfSquares() {
    return squares;
  }

  /**
   * Returns Huber's estimate of the scatter of the inliers, √(Σψ²/dof) divided by the mean of ψ′.
   */
  double scatter(int dof) {
    return dof > 0 && curvatureSum > 0
        ? Math.sqrt(squaredInfluences / dof) / (curvatureSum / rows)
        : Double.NaN;
  }

  /** Returns vectors l with C = Σ l l', or none if A is not positive definite or dof is 0. */
  List<double[]> terms(int dof) {
    Cholesky factors = new Cholesky(a.length);
    if (dof == 0
        || !Vectors.isFinite(b)
        || !factors.factor(a, -MIN_CURVATURE)
        || !factors.factor(a, 0)) {
      return List.of();
    }
    SymmetricEigen eigenOfB = SymmetricEigen.graded(b);
    List<double[]> terms = new ArrayList<>();
    for (int k = 0; k < a.length; k++) {
      double[] solved = new double[a.length];
      factors.solveNegated(eigenOfB.vector(k), solved);
      double length = Math.sqrt(Math.max(0, eigenOfB.value(k)) * rows / dof);
      double[] term = new double[directions.get(0).length];
      for (int l = 0; l < a.length; l++) {
        Vectors.addScaled(term, length * solved[l], directions.get(l), term);
      }
      terms.add(term);
    }
    return terms;
  }
}
