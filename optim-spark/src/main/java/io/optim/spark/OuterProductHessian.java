package io.optim.spark;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * Estimates the Hessian of a sum of losses ℓ from the gradients g of its rows, as B = Σ g g' / (2
 * mean |ℓ|). For squared errors of equal size this is the Gauss–Newton matrix, and for a
 * log-likelihood it is the Fisher information up to a factor.
 */
final class OuterProductHessian {
  /**
   * The fewest rows per variable for which correlations are estimated. With fewer, they are mostly
   * sampling error.
   */
  private static final int MIN_ROWS_PER_VARIABLE = 10;

  /**
   * Correlations are shrunk towards zero by this fraction, so that collinear features leave B
   * invertible.
   */
  private static final double SHRINKAGE = 1e-4;

  private final PartialSum sums;

  /** The contribution of the rows to the diagonal of B, without that of the added terms. */
  private final double[] rowDiagonal;

  private final double[] diagonal;

  /**
   * Estimates the diagonal of B at x. The terms that are added on the driver contribute their own
   * curvature along each axis, from a difference of their gradients.
   */
  OuterProductHessian(PartialSum sums, double[] x, DifferentiableObjective terms) {
    this.sums = sums;
    int n = x.length;
    rowDiagonal =
        Arrays.stream(sums.squares)
            .map(square -> square / (2 * sums.absoluteLoss / sums.count))
            .toArray();
    double[] steps = new double[n];
    Arrays.setAll(
        steps, j -> rowDiagonal[j] > 0 ? scale(rowDiagonal[j]) : Vectors.typicalSize(x[j]));
    double[] ahead = new double[n];
    Vectors.addScaled(x, 1, steps, ahead);
    double[] slopes = new double[n];
    double[] slopesAhead = new double[n];
    terms.valueAndGradient(x, slopes);
    terms.valueAndGradient(ahead, slopesAhead);
    diagonal = new double[n];
    for (int j = 0; j < n; j++) {
      double termCurvature = Math.abs(slopesAhead[j] - slopes[j]) / steps[j];
      diagonal[j] =
          sums.absoluteLoss / (2 * steps[j] * steps[j])
              + (Double.isFinite(termCurvature) ? termCurvature : 0);
    }
  }

  /**
   * Returns the step in a variable that changes the loss of a row by about the size of that loss.
   */
  private double scale(double curvature) {
    return Math.sqrt(sums.absoluteLoss / (2 * curvature));
  }

  /**
   * Writes the variables' scales and B⁻¹. Either is left unchanged if the rows do not determine it,
   * and B⁻¹ is not computed if its array is empty.
   */
  void write(double[] scales, double[][] inverse) {
    if (!Vectors.isFinite(rowDiagonal)
        || !Arrays.stream(diagonal).map(this::scale).allMatch(s -> s > 0 && Double.isFinite(s))) {
      return;
    }
    Arrays.setAll(scales, j -> scale(diagonal[j]));
    int n = inverse.length;
    if (n == 0
        || sums.count < (long) MIN_ROWS_PER_VARIABLE * n
        || !Vectors.isFinite(sums.products)) {
      return;
    }
    double[] weights = new double[n];
    Arrays.setAll(
        weights,
        j ->
            sums.products[j][j] > Double.MIN_NORMAL
                ? Math.sqrt((1 - SHRINKAGE) * rowDiagonal[j] / diagonal[j] / sums.products[j][j])
                : 0);
    double[][] correlations = new double[n][n];
    for (int j = 0; j < n; j++) {
      for (int k = 0; k < j; k++) {
        correlations[j][k] = weights[j] * sums.products[j][k] * weights[k];
        correlations[k][j] = correlations[j][k];
      }
      correlations[j][j] = 1;
    }
    // The core's Cholesky class adds in another order and multiplies by reciprocals of the pivots.
    // It would change the last bits of this inverse, and so the points of every run.
    double[][] inverted =
        new CholeskyDecomposition(new Array2DRowRealMatrix(correlations, false))
            .getSolver()
            .getInverse()
            .getData();
    for (int j = 0; j < n; j++) {
      for (int k = 0; k <= j; k++) {
        inverse[j][k] = inverted[j][k] / Math.sqrt(diagonal[j]) / Math.sqrt(diagonal[k]);
        inverse[k][j] = inverse[j][k];
      }
    }
  }
}
