package io.optim.quasinewton.internal.standard;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.convergence.InverseHessianApproximation;
import io.optim.core.internal.convergence.OptimalityCheck;
import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.message.Notes;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Step;
import io.optim.quasinewton.internal.classical.DirectionMessages;
import io.optim.quasinewton.internal.stepping.CurvatureExchange;
import java.util.List;
import java.util.Optional;

/**
 * The default direction for a small problem with a Hessian. It is Newton's direction where the
 * Hessian is positive definite, and that of {@link ScaledBfgs} elsewhere and for one step after a
 * restart.
 */
final class NewtonWhereConvex
    implements Direction.State, CurvatureExchange, InverseHessianApproximation {
  private final Evaluator f;
  private final ScaledBfgs fallback;
  private final double[][] hessian;
  private final Cholesky cholesky;
  private boolean failed;
  private boolean usedNewton;

  NewtonWhereConvex(Evaluator f, ScaledBfgs fallback) {
    this.f = f;
    this.fallback = fallback;
    hessian = new double[f.dimension()][f.dimension()];
    cholesky = new Cholesky(f.dimension());
  }

  @Override
  public void compute(Point at, double[] gradient, double[] d) {
    fallback.compute(at, gradient, d);
    usedNewton = !failed && factor(at, gradient);
    if (usedNewton) {
      cholesky.solveNegated(gradient, d);
      fallback.limitStep(at.x(), d);
    }
  }

  /**
   * Factors the Hessian in the free variables, and returns whether it is positive definite. The
   * rows and columns of variables that bounds hold are replaced by those of the identity.
   */
  private boolean factor(Point at, double[] gradient) {
    f.hessian(at, hessian);
    for (int i = 0; i < gradient.length; i++) {
      if (gradient[i] != at.gradient()[i] || OptimalityCheck.isBoundActive(f, at, i)) {
        for (int j = 0; j < gradient.length; j++) {
          hessian[i][j] = i == j ? 1 : 0;
          hessian[j][i] = hessian[i][j];
        }
      }
    }
    return cholesky.factor(hessian, 0);
  }

  @Override
  public void update(Step step) {
    fallback.update(step);
    failed = false;
  }

  @Override
  public void reset() {
    fallback.reset();
    failed = true;
  }

  @Override
  public void adopt(List<CurvaturePair> curvaturePairs) {
    fallback.adopt(curvaturePairs);
  }

  @Override
  public Optional<InverseHessianApproximation> approximation() {
    return usedNewton ? Optional.of(this) : fallback.approximation();
  }

  @Override
  public void multiplyNegated(double[] v, double[] out) {
    cholesky.solveNegated(v, out);
  }

  @Override
  public double diagonal(int i) {
    return 1 / hessian[i][i];
  }

  @Override
  public void describe(Details details) {
    if (usedNewton) {
      Notes.add(details, DirectionMessages.NEWTON);
    }
  }

  @Override
  public Optional<double[][]> inverseHessian() {
    if (!usedNewton) {
      return fallback.inverseHessian();
    }
    return Optional.of(ScaledBfgs.matrixOf(hessian.length, cholesky::solveNegated));
  }
}
