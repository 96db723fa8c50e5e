package io.optim.leastsquares.internal.solver;

import io.optim.core.internal.linear.SymmetricEigen;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * A model of f along directions that do not interact, each of length 1 in the trust region's norm:
 * the step Σ p_k q_k changes f by Σ 2 g_k p_k + λ_k p_k², with every λ_k positive.
 */
final class DiagonalTrustRegionSubproblem {
  /** A step this close to the radius is on the boundary. */
  private static final double NEAR_RADIUS = 1.01;

  /** Newton's method for μ converges from below, and takes about five. */
  private static final int MOST_ROUNDS = 60;

  private final int n;
  private final double[][] directions;
  private final double[] slopes;
  private final double[] curvatures;
  private double mu;

  private DiagonalTrustRegionSubproblem(int n, int count) {
    this.n = n;
    directions = new double[count][n];
    slopes = new double[count];
    curvatures = new double[count];
  }

  /**
   * The modes of ‖J d + r‖²: λ = σ² and g = σ u'r. Those that J does not determine are left out.
   */
  static DiagonalTrustRegionSubproblem linear(ScaledSvd jacobian, double[] r) {
    return of(jacobian, r, jacobian.rank(ScaledSvd.ROUNDING));
  }

  private static DiagonalTrustRegionSubproblem of(ScaledSvd jacobian, double[] r, int count) {
    DiagonalTrustRegionSubproblem modes = new DiagonalTrustRegionSubproblem(r.length - 1, count);
    for (int k = 0; k < count; k++) {
      modes.directions[k] = jacobian.step(k);
      modes.slopes[k] = jacobian.value(k) * Vectors.dot(jacobian.image(k), r);
      modes.curvatures[k] = jacobian.value(k) * jacobian.value(k);
    }
    return modes;
  }

  /**
   * The modes of ‖J d + r‖² + (b + d)'S(b + d), if it is convex. S is added to the diagonal σ², so
   * that J'J is not formed and small curvatures keep their digits.
   */
  static Optional<DiagonalTrustRegionSubproblem> augmented(
      ScaledSvd jacobian, double[] r, ResidualCurvature s, double[] b) {
    int count = jacobian.count();
    DiagonalTrustRegionSubproblem plain = of(jacobian, r, count);
    double[][] hessian = new double[count][count];
    for (int k = 0; k < count; k++) {
      double[] product = s.times(plain.directions[k]);
      plain.slopes[k] += Vectors.dot(product, b);
      for (int l = 0; l <= k; l++) {
        hessian[k][l] = Vectors.dot(product, plain.directions[l]);
        hessian[l][k] = hessian[k][l];
      }
      hessian[k][k] += plain.curvatures[k];
    }
    if (!Vectors.isFinite(hessian)) {
      return Optional.empty();
    }
    SymmetricEigen spectrum = SymmetricEigen.graded(hessian);
    DiagonalTrustRegionSubproblem modes = new DiagonalTrustRegionSubproblem(plain.n, count);
    for (int k = 0; k < count; k++) {
      modes.directions[k] = plain.combine(spectrum.vector(k));
      modes.slopes[k] = Vectors.dot(spectrum.vector(k), plain.slopes);
      modes.curvatures[k] = spectrum.value(k);
    }

    return Arrays.stream(modes.curvatures).allMatch(lambda -> lambda > 0)
        ? Optional.of(modes)
        : Optional.empty();
  }

  /** The least point within the radius: p_k = −g_k / (λ_k + μ), for the least μ ≥ 0 that fits. */
  double[] stepWithin(double radius) {
    double[] p = new double[slopes.length];
    mu = 0;
    for (int k = 0; k < p.length; k++) {
      mu = Math.max(mu, Math.abs(slopes[k]) / radius - curvatures[k]);
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Arrays.setAll(p, k -> slopes[k] == 0 ? 0 : -slopes[k] / (curvatures[k] + mu));
      double length = Vectors.norm(p);
      if (!(length > NEAR_RADIUS * radius)) {
        break;
      }
      // Newton's step on 1/‖p‖ = 1/radius, which is nearly linear in μ.
      double rate = 0;
      for (int k = 0; k < p.length; k++) {
        rate += (p[k] / length) * (p[k] / length) / (curvatures[k] + mu);
      }
      mu += (length / radius - 1) / rate;
    }
    return combine(p);
  }

  /** μ of the last step. */
  double damping() {
    return mu;
  }

  /** Writes −Hv for the model's inverse Hessian H = Σ q q' / 2λ. */
  void multiplyNegated(double[] v, double[] out) {
    double[] p = new double[slopes.length];
    Arrays.setAll(p, k -> -Vectors.dot(directions[k], v) / (2 * curvatures[k]));
    System.arraycopy(combine(p), 0, out, 0, n);
  }

  /** The modes of J, with a curvature of 1 for those that it does not determine. */
  static DiagonalTrustRegionSubproblem completed(ScaledSvd jacobian, double[] r) {
    DiagonalTrustRegionSubproblem modes = of(jacobian, r, jacobian.count());
    Arrays.fill(modes.curvatures, jacobian.rank(ScaledSvd.ROUNDING), jacobian.count(), 1);
    return modes;
  }

  private double[] combine(double[] p) {
    double[] d = new double[n];
    for (int k = 0; k < p.length; k++) {
      Vectors.addScaled(d, p[k], directions[k], d);
    }
    return d;
  }
}
