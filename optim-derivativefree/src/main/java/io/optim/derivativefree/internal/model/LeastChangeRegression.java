package io.optim.derivativefree.internal.model;

import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * Fits a quadratic model to sampled values with the least change from the previous model, as in
 * Powell's methods.
 *
 * <p>Unlike exact interpolation, the fit is a kernel regression that allows for a cubic term of
 * relative size κ, a quartic term of relative size κ², and noise. It therefore interpolates the
 * near points of a smooth function, gives less weight to far ones, and smooths noisy values.
 * Successive fits adjust κ to raise the likelihood of the values.
 */
final class LeastChangeRegression {
  /**
   * The prior variance of the changes in the constant and the gradient, relative to that of the
   * Hessian. It is large so that they can change almost freely.
   */
  private static final double LINEAR_VARIANCE = 1e3;

  /**
   * A fit with enough points also tries κ multiplied or divided by this factor, within the limits
   * below.
   */
  private static final double KAPPA_FACTOR = 2;

  private static final double MIN_KAPPA = 1e-3;
  private static final double MAX_KAPPA = 1;

  /** The standard deviation of the quartic term, as a fraction of κ² ‖z‖⁴. */
  private static final double QUARTIC_DEVIATION = 0.3;

  /**
   * The fraction by which the Hessian is expected to change between fits. The nugget, which is the
   * standard deviation of the noise in the kernel, is the noise relative to that change, within the
   * limits below.
   */
  private static final double EXPECTED_HESSIAN_CHANGE = 0.3;

  private static final double MIN_NUGGET = 1e-4;
  private static final double MAX_NUGGET = 10;

  /**
   * This fraction of the gradient's norm is added to the size of the Hessian, so that a model
   * without curvature still has a scale.
   */
  private static final double GRADIENT_WEIGHT = 0.1;

  private static final double INITIAL_KAPPA = 0.1;

  private double kappa = INITIAL_KAPPA;

  /** 1 if the next fit tries a larger κ, and −1 if it tries a smaller one. */
  private int kappaDirection = 1;

  /** The weight of each sample, and the deviance: −2 ln of the likelihood, up to a constant. */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never compared.
  private record Solution(double[] weights, double deviance) {}

  /**
   * Returns the model fitted to the values y at the points z, given the standard deviation of the
   * noise. The result is empty if the kernel cannot be factored or the model is not finite.
   */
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
   * Solves K w = residuals for the weights, or returns empty if K is not numerically positive
   * definite. The covariance of the values at two points with the inner product s is F (1 + s) + ¼
   * s² + κ² s³, where F is {@link #LINEAR_VARIANCE}. The diagonal also holds the variances of
   * rounding, of the quartic term and of the noise.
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

  /** Returns the previous model plus the constant, linear and quadratic terms of the regression. */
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
