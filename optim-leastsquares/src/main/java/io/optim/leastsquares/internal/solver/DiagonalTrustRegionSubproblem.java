package io.optim.leastsquares.internal.solver;

import io.optim.core.internal.linear.Checkpoints;
import io.optim.core.internal.linear.SymmetricEigen;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * The trust-region subproblem of least squares, in a basis that makes the model's Hessian diagonal.
 * The basis vectors q_k have length 1 in the trust-region norm. The step Σ p_k q_k changes the
 * model by Σ (2 g_k p_k + λ_k p_k²), where every λ_k is positive.
 *
 * <p>Because the model is convex, the hard case cannot occur, and Newton's method solves the
 * secular equation from below. The derivative-free method has a solver of its own, since its models
 * may be indefinite: it shifts the eigenvalues, bisects on ln μ, and treats the hard case. The two
 * stop at different μ, so neither can replace the other without changing the steps.
 */
final class DiagonalTrustRegionSubproblem implements QuadraticSubproblem {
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
   * Returns the Gauss–Newton model ‖J d + r‖², for which λ = σ² and g = σ u'r. The directions
   * beyond the numerical rank of J are left out.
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
   * Returns the model ‖J d + r‖² + (b + d)'S(b + d), or nothing if it is not strictly convex. S is
   * added to the diagonal matrix of the σ², so that J'J is never formed and small eigenvalues keep
   * their digits.
   */
  static Optional<DiagonalTrustRegionSubproblem> augmented(
      ScaledSvd jacobian, double[] r, ResidualCurvature s, double[] b) {
    int count = jacobian.count();
    DiagonalTrustRegionSubproblem gaussNewton = of(jacobian, r, count);
    double[][] hessian = new double[count][count];
    for (int k = 0; k < count; k++) {
      Checkpoints.before((long) count * count);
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
      Checkpoints.before((long) count * count);
      model.directions[k] = gaussNewton.combine(eigen.vector(k));
      model.gradient[k] = Vectors.dot(eigen.vector(k), gaussNewton.gradient);
      model.eigenvalues[k] = eigen.value(k);
    }

    return Arrays.stream(model.eigenvalues).allMatch(lambda -> lambda > 0)
        ? Optional.of(model)
        : Optional.empty();
  }

  /**
   * Returns the minimiser within the radius. Its coordinates are p_k = −g_k / (λ_k + μ), for the
   * smallest μ ≥ 0 that makes the step short enough.
   */
  @Override
  public double[] solve(double radius) {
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
      // Take a Newton step on the secular equation 1/‖p‖ = 1/radius, which is nearly linear in μ.
      double rate = 0;
      for (int k = 0; k < p.length; k++) {
        rate += (p[k] / length) * (p[k] / length) / (eigenvalues[k] + mu);
      }
      mu += (length / radius - 1) / rate;
    }
    return combine(p);
  }

  @Override
  public double damping() {
    return mu;
  }

  /** Writes −Hv, where H = Σ q q' / 2λ is the inverse of the model's Hessian. */
  @Override
  public void multiplyNegated(double[] v, double[] out) {
    double[] p = new double[gradient.length];
    Arrays.setAll(p, k -> -Vectors.dot(directions[k], v) / (2 * eigenvalues[k]));
    System.arraycopy(combine(p), 0, out, 0, n);
  }

  /**
   * Returns the Gauss–Newton model with λ = 1 in the directions beyond the numerical rank of J, so
   * that its Hessian has an inverse.
   */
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
