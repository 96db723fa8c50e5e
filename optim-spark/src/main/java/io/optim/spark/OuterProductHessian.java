package io.optim.spark;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * A guess of a sum's Hessian from its rows' gradients: B = Σ g g' / (2 mean |ℓ|). That is
 * Gauss–Newton's for squared errors of one size, and for a log-likelihood it is Fisher's
 * information up to a factor.
 */
final class OuterProductHessian {
  /** With fewer rows for each variable, the correlations are mostly chance. */
  private static final int MIN_ROWS_PER_VARIABLE = 10;

  /** Correlations are shrunk by this part, so that collinear features leave B invertible. */
  private static final double SHRINKAGE = 1e-4;

  private final PartialSum sums;

  /** The rows' part of B_jj. */
  private final double[] rowDiagonal;

  private final double[] diagonal;

  /** The terms that are added to the sum count by their own curvature along the axes. */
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

  /** The step in a variable that changes a row's loss by about its own size. */
  private double scale(double curvature) {
    return Math.sqrt(sums.absoluteLoss / (2 * curvature));
  }

  /** Writes the scales and B⁻¹, as far as the rows show them. */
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
    // The core's Cholesky adds in another order and multiplies by reciprocals of the pivots, so it
    // would change the last bits of the inverse, and with them every point of a recorded run.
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
