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
final class Regression {
  /**
   * The variance of the changes in the constant and the gradient, beside that in the Hessian:
   * nearly free.
   */
  private static final double FREE = 1e3;

  /** Each fit tries κ this factor away, within these limits. */
  private static final double STRIDE = 2;

  private static final double LEAST_KAPPA = 1e-3;
  private static final double GREATEST_KAPPA = 1;

  /** The quartic part's deviation, as a part of κ² ‖z‖⁴. */
  private static final double QUARTIC = 0.3;

  /**
   * The Hessian is expected to change by this part of itself. Noise is weighed against that, within
   * these limits.
   */
  private static final double CHANGE = 0.3;

  private static final double LEAST_NUGGET = 1e-4;
  private static final double GREATEST_NUGGET = 10;

  /** Where there is no curvature yet, this part of the gradient stands in. */
  private static final double SLOPE = 0.1;

  private double kappa = 0.1;
  private int way = 1;

  /** With −2 ln of its likelihood. */
  @SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
  private record Solution(double[] weights, double misfit) {}

  /** The quadric for values y at places z; empty if they are beyond the range of doubles. */
  Optional<QuadraticModel> fit(double[][] z, double[] y, QuadraticModel before, double noise) {
    int p = z.length;
    int n = before.g().length;
    double[] rest = new double[p];
    double[][] dots = new double[p][p];
    for (int i = 0; i < p; i++) {
      rest[i] = y[i] - before.change(z[i]);
      for (int k = i; k < p; k++) {
        dots[i][k] = Vectors.dot(z[i], z[k]);
      }
    }
    double unit = Math.max(Double.MIN_NORMAL, Vectors.maxAbs(rest));
    Vectors.scale(1 / unit, rest, rest);
    double size =
        Vectors.norm(Arrays.stream(before.h()).mapToDouble(Vectors::norm).toArray()) / Math.sqrt(n)
            + SLOPE * Vectors.norm(before.g());
    double nugget =
        size > 0
            ? Math.max(LEAST_NUGGET, Math.min(GREATEST_NUGGET, noise / (CHANGE * size)))
            : LEAST_NUGGET;
    Optional<Solution> best = solve(dots, rest, kappa, nugget);
    if (p > 2 * n + 2) {
      double other = Math.max(LEAST_KAPPA, Math.min(GREATEST_KAPPA, kappa * Math.pow(STRIDE, way)));
      Optional<Solution> rival = solve(dots, rest, other, nugget);
      if (rival.isPresent() && (best.isEmpty() || rival.get().misfit() < best.get().misfit())) {
        best = rival;
        kappa = other;
      } else {
        way = -way;
      }
    }
    return best.map(found -> quadric(z, found.weights(), unit, before))
        .filter(q -> Vectors.isFinite(q.g()) && Vectors.isFinite(q.h()));
  }

  /**
   * w = K⁻¹ rest, where K holds the covariances of the values: F (1 + z'z') + ¼ (z'z')² + κ²
   * (z'z')³, and their own errors.
   */
  private static Optional<Solution> solve(
      double[][] dots, double[] rest, double kappa, double nugget) {
    int p = rest.length;
    double[][] kernel = new double[p][p];
    for (int i = 0; i < p; i++) {
      for (int k = i; k < p; k++) {
        double dot = dots[i][k];
        kernel[i][k] = FREE * (1 + dot) + dot * dot * (0.25 + kappa * kappa * dot);
      }
      double quartic = QUARTIC * kappa * kappa * dots[i][i] * dots[i][i];
      kernel[i][i] += p * Vectors.EPSILON * kernel[i][i] + quartic * quartic + nugget * nugget;
    }
    Cholesky factors = new Cholesky(p);
    if (!factors.factor(kernel, 0)) {
      return Optional.empty();
    }
    double[] weights = new double[p];
    factors.solveNegated(rest, weights);
    Vectors.scale(-1, weights, weights);
    return Optional.of(
        new Solution(weights, p * Math.log(Vectors.dot(weights, rest)) + factors.logDeterminant()));
  }

  private static QuadraticModel quadric(
      double[][] z, double[] weights, double unit, QuadraticModel before) {
    double[] g = TrustRegionCoordinates.combination(z, weights);
    Vectors.addScaled(before.g(), FREE * unit, g, g);
    double[][] h = Vectors.copy(before.h());
    for (int i = 0; i < z.length; i++) {
      Vectors.addOuter(unit * weights[i] / 2, z[i], h);
    }
    return new QuadraticModel(FREE * unit * Arrays.stream(weights).sum(), g, h);
  }
}
