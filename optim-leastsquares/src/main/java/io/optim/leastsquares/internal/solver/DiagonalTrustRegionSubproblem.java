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
  private static final double RADIUS_SLACK = 1.01;

  /** Newton's method for μ converges from below, and takes about five. */
  private static final int MAX_NEWTON_ITERATIONS = 60;

  private final int n;
  private final double[][] directions;
  private final double[] gradient;
  private final double[] eigenvalues;
  private double mu;

  private DiagonalTrustRegionSubproblem(int n, int count) {
    this.n = n;
    directions = new double[count][n];
    gradient = new double[count];
    eigenvalues = new double[count];
  }

  /**
   * The modes of ‖J d + r‖²: λ = σ² and g = σ u'r. Those that J does not determine are left out.
   */
  static DiagonalTrustRegionSubproblem linear(ScaledSvd jacobian, double[] r) {
    return of(jacobian, r, jacobian.rank(ScaledSvd.ROUNDING));
  }

  private static DiagonalTrustRegionSubproblem of(ScaledSvd jacobian, double[] r, int count) {
    DiagonalTrustRegionSubproblem model = new DiagonalTrustRegionSubproblem(r.length - 1, count);
    for (int k = 0; k < count; k++) {
      model.directions[k] = jacobian.step(k);
      model.gradient[k] = jacobian.value(k) * Vectors.dot(jacobian.leftVector(k), r);
      model.eigenvalues[k] = jacobian.value(k) * jacobian.value(k);
    }
    return model;
  }

  /**
   * The modes of ‖J d + r‖² + (b + d)'S(b + d), if it is convex. S is added to the diagonal σ², so
   * that J'J is not formed and small curvatures keep their digits.
   */
  static Optional<DiagonalTrustRegionSubproblem> augmented(
      ScaledSvd jacobian, double[] r, ResidualCurvature s, double[] b) {
    int count = jacobian.count();
    DiagonalTrustRegionSubproblem gaussNewton = of(jacobian, r, count);
    double[][] hessian = new double[count][count];
    for (int k = 0; k < count; k++) {
      double[] product = s.times(gaussNewton.directions[k]);
      gaussNewton.gradient[k] += Vectors.dot(product, b);
      for (int l = 0; l <= k; l++) {
        hessian[k][l] = Vectors.dot(product, gaussNewton.directions[l]);
        hessian[l][k] = hessian[k][l];
      }
      hessian[k][k] += gaussNewton.eigenvalues[k];
    }
    if (!Vectors.isFinite(hessian)) {
      return Optional.empty();
    }
    SymmetricEigen eigen = SymmetricEigen.graded(hessian);
    DiagonalTrustRegionSubproblem model = new DiagonalTrustRegionSubproblem(gaussNewton.n, count);
    for (int k = 0; k < count; k++) {
      model.directions[k] = gaussNewton.combine(eigen.vector(k));
      model.gradient[k] = Vectors.dot(eigen.vector(k), gaussNewton.gradient);
      model.eigenvalues[k] = eigen.value(k);
    }

    return Arrays.stream(model.eigenvalues).allMatch(lambda -> lambda > 0)
        ? Optional.of(model)
        : Optional.empty();
  }

  /** The least point within the radius: p_k = −g_k / (λ_k + μ), for the least μ ≥ 0 that fits. */
  double[] solve(double radius) {
    double[] p = new double[gradient.length];
    mu = 0;
    for (int k = 0; k < p.length; k++) {
      mu = Math.max(mu, Math.abs(gradient[k]) / radius - eigenvalues[k]);
    }
    for (int iteration = 0; iteration < MAX_NEWTON_ITERATIONS; iteration++) {
      Arrays.setAll(p, k -> gradient[k] == 0 ? 0 : -gradient[k] / (eigenvalues[k] + mu));
      double length = Vectors.norm(p);
      if (!(length > RADIUS_SLACK * radius)) {
        break;
      }
      // Newton's step on 1/‖p‖ = 1/radius, which is nearly linear in μ.
      double rate = 0;
      for (int k = 0; k < p.length; k++) {
        rate += (p[k] / length) * (p[k] / length) / (eigenvalues[k] + mu);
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
    double[] p = new double[gradient.length];
    Arrays.setAll(p, k -> -Vectors.dot(directions[k], v) / (2 * eigenvalues[k]));
    System.arraycopy(combine(p), 0, out, 0, n);
  }

  /** The modes of J, with a curvature of 1 for those that it does not determine. */
  static DiagonalTrustRegionSubproblem completed(ScaledSvd jacobian, double[] r) {
    DiagonalTrustRegionSubproblem model = of(jacobian, r, jacobian.count());
    Arrays.fill(model.eigenvalues, jacobian.rank(ScaledSvd.ROUNDING), jacobian.count(), 1);
    return model;
  }

  private double[] combine(double[] p) {
    double[] d = new double[n];
    for (int k = 0; k < p.length; k++) {
      Vectors.addScaled(d, p[k], directions[k], d);
    }
    return d;
  }
}
