package io.optim.leastsquares.internal.solver;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.InverseHessianApproximation;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of the Gauss–Newton Hessian 2 J'J, or of 2 (J'J + S), for the convergence test. It is
 * factored only when a product is first asked for.
 */
final class GaussNewtonInverseHessian implements InverseHessianApproximation {
  /** A singular value above this fraction of the largest exceeds the error of any Jacobian. */
  private static final double RANK_TOLERANCE = 1e-7;

  /** Replaces {@link #RANK_TOLERANCE} for a Jacobian that is known to be exact. */
  private static final double EXACT_RANK_TOLERANCE = 1e-11;

  private final Evaluator f;
  private final Point at;
  private final @Nullable ResidualCurvature curvature;
  private @Nullable QuadraticSubproblem model;

  GaussNewtonInverseHessian(Evaluator f, Point at, @Nullable ResidualCurvature curvature) {
    this.f = f;
    this.at = at;
    this.curvature = curvature;
  }

  @Override
  public void multiplyNegated(double[] v, double[] out) {
    if (model == null) {
      model =
          factored(curvature)
              .or(() -> curvature == null ? Optional.empty() : factored(null))
              .orElse(null);
    }
    if (model == null) {
      ScaledSvd jacobian = jacobian();
      double[] r = IncrementalQr.column(at.triangle(), v.length);
      model =
          Optional.ofNullable(curvature)
              .flatMap(
                  s ->
                      DiagonalTrustRegionSubproblem.augmented(jacobian, r, s, new double[v.length]))
              .orElseGet(() -> DiagonalTrustRegionSubproblem.completed(jacobian, r));
    }
    model.multiplyNegated(v, out);
  }

  @Override
  public boolean hasFullRank() {
    if (factored(null).isPresent()) {
      return true;
    }
    ScaledSvd jacobian = jacobian();
    return jacobian.count() > 0
        && jacobian.rank(f.hasExactGradient() ? EXACT_RANK_TOLERANCE : RANK_TOLERANCE)
            == jacobian.count();
  }

  /** Returns the model of a large problem, if it is clearly convex. */
  private Optional<QuadraticSubproblem> factored(@Nullable ResidualCurvature s) {
    int n = f.dimension();
    double[] scales = ScaledSvd.usable(ScaledSvd.norms(at.triangle()));
    return CholeskySubproblem.of(
        at.triangle(), columns(), scales, new double[n + 1], s, new double[n]);
  }

  private ScaledSvd jacobian() {
    return ScaledSvd.balanced(at.triangle(), columns());
  }

  private int[] columns() {
    return LinearizedProblem.isFinite(at) ? LinearizedProblem.freeVariables(f, at) : new int[0];
  }

  @Override
  public double diagonal(int i) {
    double inverse = 0.5 / Math.pow(Vectors.norm(IncrementalQr.column(at.triangle(), i)), 2);
    return inverse > 0 && Double.isFinite(inverse)
        ? inverse
        : Math.pow(VariableScaling.of(f, at.x(), i), 2);
  }
}
