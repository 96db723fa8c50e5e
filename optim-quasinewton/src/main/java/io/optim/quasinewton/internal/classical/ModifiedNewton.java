package io.optim.quasinewton.internal.classical;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Notes;
import io.optim.quasinewton.Direction;

/**
 * Newton's direction with Hessian modification, which solves (∇²f + μI) d = −g. The shift μ is 0 if
 * ∇²f is positive definite, and is otherwise doubled until the Cholesky factorisation succeeds. If
 * no finite shift is enough, d = −g.
 */
public record ModifiedNewton() implements Direction, Localizable {
  /** The first shift leaves every diagonal entry at least this fraction of the largest entry. */
  private static final double SHIFT_MARGIN = 1e-3;

  @Override
  public State start(Evaluator f) {
    Checks.heapHolds(this, f.dimension(), 2);
    return new NewtonState(f);
  }

  @Override
  public Message message() {
    return DirectionMessages.NEWTON.message();
  }

  @Override
  public String toString() {
    return message().toString();
  }

  private static final class NewtonState implements State {
    private final Evaluator f;
    private final double[][] hessian;
    private final Cholesky cholesky;
    private double mu;

    NewtonState(Evaluator f) {
      this.f = f;
      hessian = new double[f.dimension()][f.dimension()];
      cholesky = new Cholesky(f.dimension());
    }

    @Override
    public void compute(Point at, double[] gradient, double[] d) {
      f.hessian(at, hessian);
      mu = 0;
      while (Double.isFinite(mu) && !cholesky.factor(hessian, mu)) {
        mu = mu == 0 ? firstShift() : 2 * mu;
      }
      if (Double.isFinite(mu)) {
        cholesky.solveNegated(gradient, d);
      } else {
        Vectors.scale(-1, gradient, d);
      }
    }

    /** Returns the first shift to try, which makes every diagonal entry positive by a margin. */
    private double firstShift() {
      double largest = 0;
      double lowestDiagonal = 0;
      for (int i = 0; i < hessian.length; i++) {
        largest = Math.max(largest, Vectors.maxAbs(hessian[i]));
        lowestDiagonal = Math.min(lowestDiagonal, hessian[i][i]);
      }
      return largest == 0
          ? 1
          : Math.max(Double.MIN_NORMAL, SHIFT_MARGIN * largest - lowestDiagonal);
    }

    @Override
    public void describe(Details details) {
      if (mu != 0) {
        Notes.add(
            details,
            Double.isFinite(mu)
                ? DirectionMessages.HESSIAN_SHIFTED.with(mu)
                : DirectionMessages.HESSIAN_REPLACED_BY_IDENTITY);
      }
    }
  }
}
