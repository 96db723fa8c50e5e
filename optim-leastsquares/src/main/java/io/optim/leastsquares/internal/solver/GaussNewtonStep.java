package io.optim.leastsquares.internal.solver;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.local.StepStrategy;
import io.optim.core.internal.message.Localizable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes the Gauss–Newton step d = −J⁺r, where J⁺ is the pseudoinverse of the Jacobian with its
 * columns scaled to length 1.
 */
public final class GaussNewtonStep implements StepStrategy {
  private final Evaluator f;
  private final boolean halving;
  private final double[] d;

  /** Makes the state for one run. With {@code halving}, a step is halved until it lowers f. */
  public GaussNewtonStep(Evaluator f, boolean halving) {
    this.f = f;
    this.halving = halving;
    d = new double[f.dimension()];
  }

  @Override
  public double search(Point from, Point to, double noise, List<Localizable> notes) {
    if (!LinearizedProblem.isFinite(from)) {
      return Double.NaN;
    }
    // d = −J⁺ r
    ScaledSvd jacobian =
        ScaledSvd.balanced(from.triangle(), IntStream.range(0, d.length).toArray());
    int rank = jacobian.rank(ScaledSvd.ROUNDING);
    System.arraycopy(
        jacobian.solve(IncrementalQr.column(from.triangle(), d.length), rank), 0, d, 0, d.length);
    if (rank < d.length) {
      notes.add(LeastSquaresMessages.RANK_DEFICIENT.with(rank));
    }
    double length = VariableScaling.fineLength(f, from.x(), d);
    for (double t = 1; Double.isFinite(length) && t * length > Vectors.EPSILON; t /= 2) {
      to.moveTo(from, t, d);
      if ((!halving || to.value() < from.value()) && LinearizedProblem.isFinite(to)) {
        return t;
      }
      if (!halving) {
        break;
      }
    }
    return Double.NaN;
  }

  @Override
  public double[] direction() {
    return d;
  }

  @Override
  public boolean reset() {
    return false;
  }

  @Override
  public void describe(Details details) {}
}
