package io.optim.leastsquares.internal.solver;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;

/**
 * Follows the level floor of a curved valley by a predictor–corrector method. The predictor extends
 * the last step, and the corrector takes Gauss–Newton steps in the directions that J clearly sees.
 */
final class ValleyContinuation {
  /** The relative length of the first step. */
  private static final double FIRST_STEP = 0.03;

  /** A step that ends on the floor grows by this factor, and any other is halved. */
  private static final double GROWTH = 1.4;

  /** So many steps cover hundreds of times the size of x, if the valley is nearly straight. */
  private static final int MAX_STEPS = 25;

  /**
   * Gauss–Newton steps converge quadratically, so a step that needs more than these is too long.
   */
  private static final int MAX_CORRECTIONS = 4;

  /** A point is on the floor if f is within this fraction of its level, and lower if below that. */
  private static final double LEVEL_TOLERANCE = 1e-8;

  /** The corrector leaves out the singular values below this fraction of the largest. */
  private static final double RANK_TOLERANCE = 1e-6;

  private ValleyContinuation() {}

  /** Returns a lower point of the valley that leaves a point in a direction, if it finds one. */
  static Optional<double[]> lowerPoint(
      Evaluator f, Point at, double[] direction, SaturatedResiduals saturated) {
    double[] x = at.x();
    double[] step = new double[x.length];
    Vectors.scale(FIRST_STEP / VariableScaling.length(f, x, direction), direction, step);
    Point probe = f.newPoint();
    for (int k = 0; k < MAX_STEPS && Vectors.isFinite(step) && Vectors.maxAbs(step) > 0; k++) {
      Internals.of(probe).moveTo(x, 1, step);
      double ceiling = (1 + LEVEL_TOLERANCE) * at.value();
      for (int c = 0;
          c < MAX_CORRECTIONS && probe.value() > ceiling && LinearizedProblem.isFinite(probe);
          c++) {
        ScaledSvd jacobian = saturated.decompose(probe, probe.triangle());
        double[] correction =
            jacobian.solve(
                IncrementalQr.column(probe.triangle(), x.length), jacobian.rank(RANK_TOLERANCE));
        Internals.of(probe).moveTo(probe.x().clone(), 1, correction);
      }
      if (probe.value() < (1 - LEVEL_TOLERANCE) * at.value() && LinearizedProblem.isFinite(probe)) {
        return Optional.of(probe.x());
      }
      if (probe.value() <= ceiling && saturated.areUnchangedAt(probe)) {
        Vectors.scale(GROWTH, Vectors.difference(probe.x(), x), step);
        x = probe.x().clone();
      } else {
        Vectors.scale(0.5, step, step);
      }
    }
    return Optional.empty();
  }
}
