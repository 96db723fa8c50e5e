package io.optim.constrained.internal.penalty;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.DerivativeChecker;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.constrained.internal.optimality.ConstrainedOptimalityCheck;
import io.optim.core.Cause;
import io.optim.core.Details;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.Termination;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Notes;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a {@link PenaltyBarrierMethod}. It has converged when the inner run has converged at a
 * feasible point whose complementarity gap is within the tolerance, if it also passes the {@link
 * FirstOrderCheck}.
 */
final class PenaltyBarrierStepper extends OuterIteration {
  /** The default tolerance on the gap, as a fraction of the size of the changes in f. */
  private static final double DEFAULT_RELATIVE_GAP = 1e-8;

  /**
   * The run ends once r has changed by this factor. By then either f or the terms are lost in the
   * rounding of the other, whatever their units.
   */
  private static final double MAX_R_RATIO = 1e40;

  /**
   * The most variables for the constrained optimality check, whose dense elimination takes too long
   * beyond that.
   */
  private static final int MAX_CHECKED_DIMENSION = 400;

  /**
   * If f has hardly changed, this fraction of |f| stands in for the size of its changes. If f is
   * near zero too, this fraction of the first r stands in for |f|.
   */
  private static final double MIN_GAP_SCALE = 1e-8;

  private final PenaltyBarrierMethod method;
  private double r = Double.NaN;
  private double penalizedValue;

  private PenaltyMinimizer.@Nullable InnerResult innerResult;

  /** Whether the iterate has not passed the first-order check, although the inner run converged. */
  private boolean refuted;

  PenaltyBarrierStepper(PenaltyBarrierMethod method, OriginalNlp nlp) {
    super(nlp);
    this.method = method;
  }

  @Override
  Optional<Verdict> termination() {
    return super.termination()
        .or(() -> innerResult == null ? checkStrictlyFeasible() : terminationAfter(innerResult));
  }

  @Override
  void minimize() {
    r = innerResult == null ? method.initialR() : method.nextR(r);
    PenaltyFunction function =
        PenaltyFunction.of(nlp, method.term(), Vectors.filled(lambda.length, r), lambda);
    innerResult = solve(function, method.inner());
    // An unbounded penalty function may be bounded for the next r, so the iterate stays.
    Point next =
        innerResult.status() == Status.UNBOUNDED ? current : function.evaluate(innerResult.x());

    lambda = next == current ? lambda : function.multipliers(next);
    penalizedValue = function.value(next);
    current = next;
    if (end == null && innerResult.status() != Status.UNBOUNDED && isGapClosed() && isDiverging()) {
      end = minimizer.optimumAtInfinity(current.x());
    }
    NlpPoint at = OriginalNlp.wrap(current);
    refuted =
        end == null
            && method.checked()
            && innerResult.converged()
            && isGapClosed()
            && !(at.hasFiniteDerivatives() && new FirstOrderCheck(nlp, start, at, lambda).passes());
  }

  /** Returns a failure if the method is a barrier and the start is not strictly feasible. */
  private Optional<Verdict> checkStrictlyFeasible() {
    double[] c = current.constraints();
    return IntStream.range(0, c.length)
        .filter(
            i ->
                method.term().isBarrier()
                    && !(c[i] > nlp.constraintBounds().lower()[i]
                        && c[i] < nlp.constraintBounds().upper()[i]))
        .mapToObj(nlp.evaluator()::constraintName)
        .findFirst()
        .map(
            name ->
                Verdicts.of(
                    Status.NOT_FINITE, ConstrainedMessages.START_OUTSIDE_BARRIER.with(name)));
  }

  /** Returns why the run must end after the given inner run, if it must. */
  private Optional<Verdict> terminationAfter(PenaltyMinimizer.InnerResult result) {
    boolean gapClosed = isGapClosed() && result.status() != Status.UNBOUNDED;
    if (refuted && !OriginalNlp.wrap(current).hasFiniteDerivatives()) {
      return Optional.of(Verdicts.of(Status.NOT_FINITE, ConstrainedMessages.CANNOT_BE_CHECKED));
    }
    if (refuted) {
      return Optional.of(checkOptimality().orElseGet(this::notStationary));
    }
    if (gapClosed && !result.converged()) {
      return Optional.of(
          checkOptimality()
              .orElseGet(() -> DerivativeChecker.diagnose(nlp, current, innerVerdict(result))));
    }
    if (result.status() == Status.STOPPED
        || result.status() == Status.NOT_FINITE
        || Math.max(r / method.initialR(), method.initialR() / r) >= MAX_R_RATIO
        || (lambda.length == 0 && !gapClosed)) {
      return Optional.of(
          gapClosed
              ? converged(result)
              : result.converged() || isUnboundedButInfeasible(result)
                  ? infeasible()
                  : innerVerdict(result));
    }
    return Optional.empty();
  }

  /** Returns the verdict of an inner run in the terms of the problem. */
  private Verdict innerVerdict(PenaltyMinimizer.InnerResult result) {
    // A barrier may fall for ever where f only levels off.
    if (result.status() == Status.UNBOUNDED && method.term().isBarrier() && lambda.length > 0) {
      return minimizer.optimumAtInfinity(result.x());
    }
    Message reason = ConstrainedMessages.INNER_REASON.with(r, result.verdict());
    // If no point has been feasible, the inner run has failed on a penalty that cannot vanish.
    return result.status() == Status.NO_PROGRESS && !nlp.evaluator().best().feasible()
        ? Verdicts.noProgress(Cause.INFEASIBLE, reason)
        : Verdicts.withReason(result.verdict(), reason);
  }

  /**
   * Checks the iterate against the constrained problem itself, and returns a verdict if it is a
   * minimum. The penalty function is so ill-conditioned near the solution that the inner run's own
   * test can fail there.
   */
  private Optional<Verdict> checkOptimality() {
    NlpPoint at = OriginalNlp.wrap(current);
    if (!at.hasFiniteDerivatives() || current.x().length > MAX_CHECKED_DIMENSION) {
      return Optional.empty();
    }
    int[] sides =
        DoubleStream.concat(Arrays.stream(lambda), Arrays.stream(at.lagrangianGradient(lambda)))
            .mapToInt(multiplier -> (int) Math.signum(multiplier))
            .toArray();
    ConstrainedOptimalityCheck check =
        new ConstrainedOptimalityCheck(
            nlp,
            at,
            ProblemScaling.at(nlp, at, ProblemScaling.minSizes(nlp, start)),
            sides,
            start.x(),
            objectiveScale(),
            true);
    if (check.finding() instanceof Termination end && end.isMinimum()) {
      lambda = check.multipliers(at);
      return Optional.of(end.verdict());
    }
    return Optional.empty();
  }

  /** Returns the size of the changes in f since the start. */
  private double objectiveScale() {
    return Math.abs(start.value() - current.value())
        + Vectors.absoluteDot(start.gradient(), Vectors.difference(start.x(), current.x()));
  }

  /**
   * Returns whether the iterate is feasible and its complementarity gap is within the tolerance.
   */
  private boolean isGapClosed() {
    double size = Math.abs(current.value());
    double scale =
        Math.max(
            Math.min(objectiveScale(), Math.max(1, size)),
            MIN_GAP_SCALE * Math.max(size, MIN_GAP_SCALE * method.initialR()));
    return current.feasible()
        && nlp.complementarityGap(current, lambda)
            <= method.gap().orElse(DEFAULT_RELATIVE_GAP * scale);
  }

  private Verdict converged(PenaltyMinimizer.InnerResult result) {
    return Verdicts.converged(
        ConstrainedMessages.GAP_CLOSED.with(
            nlp.complementarityGap(current, lambda), r, result.verdict()));
  }

  @Override
  public Optional<Verdict> convergence() {
    return Optional.ofNullable(innerResult)
        .filter(result -> result.converged() && isGapClosed() && !refuted && end == null)
        .map(this::converged);
  }

  @Override
  public void describe(Details details) {
    if (innerResult != null) {
      details.put("r", r);
      details.put("P", penalizedValue);
      super.describe(details);
      if (!innerResult.converged()) {
        Notes.add(details, ConstrainedMessages.INNER_RUN_FAILED.with(innerResult.status()));
      }
    }
  }
}
