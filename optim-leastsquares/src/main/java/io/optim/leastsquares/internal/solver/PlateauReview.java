package io.optim.leastsquares.internal.solver;

import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Reviews a minimum of a sum of squares that was claimed by a method which sees only f. It makes
 * two calls and needs no J, so it suits any size. Unlike {@link SaturatedResiduals} it does not
 * look for the edge of the plateau, and so cannot tell a saturated residual from a constant one.
 */
public final class PlateauReview implements Method {
  /** Below this share of f, level residuals could gain little, and may be noise in a tail. */
  private static final double MIN_SHARE = 1e-2;

  private Verdict verdict;

  private PlateauReview(Verdict claim) {
    verdict = claim;
  }

  /**
   * Returns the verdict on a point, unless it claims a minimum of a sum of squares of which a real
   * part does not respond to a short step. The cause is then a plateau.
   */
  public static Verdict of(Evaluator f, Point at, Verdict claim) {
    if (claim.status() != Status.CONVERGED
        || !f.hasResiduals()
        || f.maximizing()
        || f.constraintLimits().isPresent()
        || at.value() == 0) {
      return claim;
    }
    // Only the points of a stage that uses residuals keep them.
    PlateauReview review = new PlateauReview(claim);
    Optimizer.of(review, () -> now -> Optional.of(claim)).stage(f, Limits.none(), at.x()).finish();
    return review.verdict;
  }

  @Override
  public Stepper start(Evaluator f) {

    Point at = f.newPoint();
    at.moveTo(IntStream.range(0, f.dimension()).mapToDouble(f::start).toArray());
    Point probe = f.newPoint();
    probe.moveTo(at, 1, SaturatedResiduals.shortStep(f, at.x(), Vectors::irregular));
    double[] r = SaturatedResiduals.residuals(at);
    double[] near = SaturatedResiduals.residuals(probe);
    double level =
        IntStream.range(0, r.length)
            .filter(i -> Math.abs(near[i] / r[i] - 1) < SaturatedResiduals.LEVEL)
            .mapToDouble(i -> r[i] * r[i])
            .sum();
    if (level > MIN_SHARE * at.value()) {
      verdict = Verdicts.noProgress(Cause.PLATEAU, LeastSquaresMessages.UNRESPONSIVE);
    }
    return SingleEvaluation.restingAt(at);
  }

  @Override
  public boolean honoursBounds() {
    return true;
  }

  @Override
  public boolean usesResiduals() {
    return true;
  }
}
