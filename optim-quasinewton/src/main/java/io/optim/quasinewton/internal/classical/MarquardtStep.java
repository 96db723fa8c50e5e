package io.optim.quasinewton.internal.classical;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.local.StepStrategy;
import io.optim.core.internal.message.Localizable;
import java.util.Arrays;
import java.util.List;

/**
 * The step of Marquardt's method, d = −(∇²f + μI)⁻¹ g. The damping μ is raised until the matrix is
 * positive definite and the step decreases f.
 */
public final class MarquardtStep implements StepStrategy {
  /** A change in f of up to this many units in the last place may be rounding alone. */
  private static final double ROUNDING_ULPS = 4;

  /** A step shorter than this, relative to x, is lost when it is added to x. */
  private static final double MIN_RELATIVE_STEP = Vectors.EPSILON / 4;

  private final Evaluator f;
  private final double[] d;
  private final double[][] hessian;
  private final Cholesky cholesky;
  private final double down;
  private final double up;
  private double mu;
  private double acceptedMu;

  /**
   * Creates the state of a run with the initial damping {@code mu}. An accepted step multiplies the
   * damping by {@code down}, and a rejected one by {@code up}.
   */
  public MarquardtStep(Evaluator f, double mu, double down, double up) {
    this.down = down;
    this.up = up;
    this.f = f;
    this.d = new double[f.dimension()];
    this.mu = mu;
    this.acceptedMu = mu;
    hessian = new double[d.length][d.length];
    cholesky = new Cholesky(d.length);
  }

  @Override
  public double search(Point from, Point to, double noise, List<Localizable> notes) {
    f.hessian(from, hessian);
    if (!Vectors.isFinite(hessian)) {
      Arrays.stream(hessian).forEach(row -> Arrays.fill(row, 0));
      notes.add(DirectionMessages.HESSIAN_REPLACED_BY_ZERO);
    }
    int increases = 0;
    for (double trial = mu; Double.isFinite(trial); trial *= up, increases++) {
      if (!cholesky.factor(hessian, trial)) {
        continue;
      }
      cholesky.solveNegated(from.gradient(), d);
      if (VariableScaling.fineLength(f, from.x(), d) < MIN_RELATIVE_STEP) {
        break;
      }
      if (Vectors.isFinite(d) && decreases(from, to, noise)) {
        if (increases > 0) {
          notes.add(
              (up == 2 ? DirectionMessages.DAMPING_DOUBLED : DirectionMessages.DAMPING_RAISED)
                  .with(increases));
        }
        acceptedMu = trial;
        mu = Math.max(trial * down, Double.MIN_NORMAL);
        return 1;
      }
    }
    return Double.NaN;
  }

  /**
   * Evaluates the trial point x + d, and returns whether it decreases f. If rounding hides the
   * change in f, the trapezoid rule estimates that change from the gradients at both ends.
   */
  private boolean decreases(Point from, Point to, double noise) {
    to.moveTo(from, 1, d);
    if (to.value() < from.value()) {
      return Vectors.isFinite(to.gradient());
    }
    double rounding = Math.max(noise, ROUNDING_ULPS * Math.ulp(from.value()));
    double slope = Vectors.dot(from.gradient(), d);
    return to.value() - from.value() <= rounding
        && -slope <= 2 * rounding
        && slope + Vectors.dot(to.gradient(), d) < 0;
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
  public void describe(Details details) {
    details.put("mu", acceptedMu);
  }
}
