package io.optim.derivativefree.internal.model;

import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * Fits a quadric to values by the least change from the last one, as Powell does, but allows for a
 * cubic part κ, a quartic part κ², and noise. So it interpolates near points of a smooth function,
 * discounts far ones, and regresses in noise. κ follows the likelihood of the values.
 */
final class LeastChangeRegression {
  /**
   * The variance of the changes in the constant and the gradient, beside that in the Hessian:
   * nearly free.
   */
  private static final double LINEAR_VARIANCE = 1e3;

  /** Each fit tries κ this factor away, within these limits. */
  private static final double KAPPA_FACTOR = 2;

  private static final double MIN_KAPPA = 1e-3;
  private static final double MAX_KAPPA = 1;

  /** The quartic part's deviation, as a part of κ² ‖z‖⁴. */
  private static final double QUARTIC_DEVIATION = 0.3;

  /**
   * The Hessian is expected to change by this part of itself. Noise is weighed against that, within
   * these limits.
   */
  private static final double EXPECTED_HESSIAN_CHANGE = 0.3;

  private static final double MIN_NUGGET = 1e-4;
  private static final double MAX_NUGGET = 10;

  /** Where there is no curvature yet, this part of the gradient stands in. */
  private static final double GRADIENT_WEIGHT = 0.1;

  private static final double INITIAL_KAPPA = 0.1;

  private double kappa = INITIAL_KAPPA;
  private int kappaDirection = 1;

  /** With −2 ln of its likelihood. */
  @SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
  private record Solution(double[] weights, double deviance) {}

  /** The quadric for values y at places z; empty if they are beyond the range of doubles. */
  Optional<QuadraticModel> fit(double[][] z, double[] y, QuadraticModel previous, double noise) {
    int p = z.length;
    int n = previous.g().length;
    double[] residuals = new double[p];
    double[][] gram = new double[p][p];
    for (int i = 0; i < p; i++) {
      residuals[i] = y[i] - previous.change(z[i]);
      for (int k = i; k < p; k++) {
        gram[i][k] = Vectors.dot(z[i], z[k]);
      }
    }
    double residualScale = Math.max(Double.MIN_NORMAL, Vectors.maxAbs(residuals));
    Vectors.scale(1 / residualScale, residuals, residuals);
    double hessianScale =
        Vectors.norm(Arrays.stream(previous.h()).mapToDouble(Vectors::norm).toArray())
                / Math.sqrt(n)
            + GRADIENT_WEIGHT * Vectors.norm(previous.g());
    double nugget =
        hessianScale > 0
            ? Math.max(
                MIN_NUGGET, Math.min(MAX_NUGGET, noise / (EXPECTED_HESSIAN_CHANGE * hessianScale)))
            : MIN_NUGGET;
    Optional<Solution> best = solve(gram, residuals, kappa, nugget);
    if (p > 2 * n + 2) {
      double trialKappa =
          Math.max(MIN_KAPPA, Math.min(MAX_KAPPA, kappa * Math.pow(KAPPA_FACTOR, kappaDirection)));
      Optional<Solution> trial = solve(gram, residuals, trialKappa, nugget);
      if (trial.isPresent() && (best.isEmpty() || trial.get().deviance() < best.get().deviance())) {
        best = trial;
        kappa = trialKappa;
      } else {
        kappaDirection = -kappaDirection;
      }
    }
    return best.map(found -> updatedModel(z, found.weights(), residualScale, previous))
        .filter(q -> Vectors.isFinite(q.g()) && Vectors.isFinite(q.h()));
  }

  /**
   * w = K⁻¹ rest, where K holds the covariances of the values: F (1 + z'z') + ¼ (z'z')² + κ²
   * (z'z')³, and their own errors.
   */
  private static Optional<Solution> solve(
      double[][] gram, double[] residuals, double kappa, double nugget) {
    int p = residuals.length;
    double[][] kernel = new double[p][p];
    for (int i = 0; i < p; i++) {
      for (int k = i; k < p; k++) {
        double dot = gram[i][k];
        kernel[i][k] = LINEAR_VARIANCE * (1 + dot) + dot * dot * (0.25 + kappa * kappa * dot);
      }
      double quartic = QUARTIC_DEVIATION * kappa * kappa * gram[i][i] * gram[i][i];
      kernel[i][i] += p * Vectors.EPSILON * kernel[i][i] + quartic * quartic + nugget * nugget;
    }
    Cholesky factors = new Cholesky(p);
    if (!factors.factor(kernel, 0)) {
      return Optional.empty();
    }
    double[] weights = new double[p];
    factors.solveNegated(residuals, weights);
    Vectors.scale(-1, weights, weights);
    return Optional.of(
        new Solution(
            weights, p * Math.log(Vectors.dot(weights, residuals)) + factors.logDeterminant()));
  }

  private static QuadraticModel updatedModel(
      double[][] z, double[] weights, double residualScale, QuadraticModel previous) {
    double[] g = TrustRegionCoordinates.combination(z, weights);
    Vectors.addScaled(previous.g(), LINEAR_VARIANCE * residualScale, g, g);
    double[][] h = Vectors.copy(previous.h());
    for (int i = 0; i < z.length; i++) {
      Vectors.addOuter(residualScale * weights[i] / 2, z[i], h);
    }
    return new QuadraticModel(LINEAR_VARIANCE * residualScale * Arrays.stream(weights).sum(), g, h);
  }
}
