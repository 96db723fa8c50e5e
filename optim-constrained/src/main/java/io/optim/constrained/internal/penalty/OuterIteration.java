package io.optim.constrained.internal.penalty;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.DerivativeChecker;
import io.optim.constrained.internal.nlp.InfeasibilityReport;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.core.Cause;
import io.optim.core.Details;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The outer iteration of every method in this package. One step is a whole minimisation of a {@link
 * PenaltyFunction} from the last iterate, and yields new estimates of the multipliers.
 */
abstract class OuterIteration implements Stepper {
  final OriginalNlp nlp;
  final NlpPoint start;
  final PenaltyMinimizer minimizer;
  Point current;

  /** The estimates of the multipliers, which begin at zero. */
  double[] lambda;

  /** Why the run ends, once a minimisation has shown that. */
  @Nullable Verdict end;

  private double stepSize;

  /** Evaluates the starting point. */
  OuterIteration(OriginalNlp nlp) {
    this.nlp = nlp;
    start = nlp.start();
    minimizer = new PenaltyMinimizer(nlp, start);
    current = start.point();
    lambda = new double[nlp.constraintBounds().size()];
  }

  /** Returns why the run must end before another minimisation, if it must. */
  Optional<Verdict> termination() {
    return Optional.ofNullable(end);
  }

  /** Minimises the next penalty function, and updates the iterate and the multipliers. */
  abstract void minimize();

  /**
   * Minimises a penalty function from the iterate, and ends the run if the problem is unbounded.
   */
  final PenaltyMinimizer.InnerResult solve(PenaltyFunction function, Optimizer inner) {
    PenaltyMinimizer.InnerResult result = minimizer.minimize(function, inner, current.x());
    if (result.status() == Status.UNBOUNDED
        && lambda.length > 0
        && minimizer.isProblemUnbounded(result.x())) {
      end = minimizer.unbounded(result.x());
    }
    return result;
  }

  /** Returns whether P is unbounded although the constraints seem to have no point in common. */
  final boolean isUnboundedButInfeasible(PenaltyMinimizer.InnerResult result) {
    return result.status() == Status.UNBOUNDED && minimizer.feasibleNearStart().isEmpty();
  }

  /** Returns whether x has grown greatly, and f is still changing along its path. */
  final boolean isDiverging() {
    NlpPoint at = OriginalNlp.wrap(current);
    return minimizer
        .earlierIterate(at.x())
        .filter(
            earlier ->
                at.hasFiniteDerivatives()
                    && !new FirstOrderCheck(nlp, start, at, lambda).isLevelFrom(earlier))
        .isPresent();
  }

  /** Returns the verdict that the iterate has failed the {@link FirstOrderCheck}. */
  final Verdict notStationary() {
    return DerivativeChecker.diagnose(
        nlp, current, Verdicts.noProgress(Cause.STALLED, ConstrainedMessages.NOT_STATIONARY));
  }

  /** Returns the verdict that the constraints which the iterate violates cannot be met. */
  final Verdict infeasible() {
    return InfeasibilityReport.verdict(nlp, current, nlp.violated(current));
  }

  @Override
  public final Optional<Verdict> step() {
    Optional<Verdict> verdict = termination();
    if (verdict.isEmpty()) {
      Point from = current;
      minimize();
      stepSize = Vectors.distance(from.x(), current.x());
    }
    return verdict;
  }

  @Override
  public final Point current() {
    return current;
  }

  @Override
  public final double stepSize() {
    return stepSize;
  }

  @Override
  public final Optional<double[]> multipliers() {
    return lambda.length == 0 ? Optional.empty() : Optional.of(lambda.clone());
  }

  @Override
  public void describe(Details details) {
    nlp.describe(lambda, details);
  }
}
