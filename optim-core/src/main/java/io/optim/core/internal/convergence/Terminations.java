package io.optim.core.internal.convergence;

import io.optim.core.Cause;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageKey;
import io.optim.core.internal.verdict.Verdicts;

/**
 * Makes each {@link Termination} that the optimality check can reach, with its cause and its
 * reason. The reasons speak of a maximum if the user is maximising.
 */
record Terminations(CandidatePoint candidate) {
  /** The termination criterion that a point has met. */
  enum Criterion {
    /** The Newton step and its predicted reduction are both negligible. */
    STEP(ConvergenceMessages.STEP_NEGLIGIBLE),

    /** The recent steps and the predicted reduction are negligible, though the step may be long. */
    REDUCTION(ConvergenceMessages.REDUCTION_NEGLIGIBLE),

    /** A large-scale run has slowed, and little reduction is predicted or extrapolated. */
    PROGRESS(ConvergenceMessages.PROGRESS_NEGLIGIBLE),

    /** The predicted reduction is below the noise in f. */
    NOISE(ConvergenceMessages.LOST_IN_ROUNDING);

    private final ConvergenceMessages key;

    Criterion(ConvergenceMessages key) {
      this.key = key;
    }
  }

  /**
   * Reports convergence.
   *
   * @param flat whether some curvature could not be told from zero
   * @param finalStep a Newton step that the method may still take, or an empty array
   */
  Termination converged(Criterion criterion, boolean flat, double[] finalStep) {
    Localizable why =
        candidate.noise.exceedsRounding(candidate)
            ? ConvergenceMessages.LOST_IN_NOISE.with(candidate.noise.deviation())
            : criterion.key;
    MessageKey extremum =
        candidate.f.maximizing() ? ConvergenceMessages.AT_MAXIMUM : ConvergenceMessages.AT_MINIMUM;
    Message reason = extremum.with(why);
    if (flat
        && candidate.inverseHessian.filter(InverseHessianApproximation::hasFullRank).isEmpty()) {
      reason = ConvergenceMessages.NOT_UNIQUE.with(reason);
    }
    return new Termination(Verdicts.converged(reason), true, finalStep);
  }

  /**
   * Reports that no step lowers f although the model predicts a reduction. The cause is the edge of
   * the domain if a trial value was not finite, else noise if that is strong, and else a kink.
   */
  Termination noDescent() {

    if (candidate.sawNonFinite()) {
      return domainBoundary();
    }
    if (candidate.noise.exceedsRounding(candidate)) {
      return inconclusive(
          Cause.NOISE,
          ConvergenceMessages.HIDDEN_BY_NOISE.with(noStep(), candidate.noise.deviation()));
    }
    return kink();
  }

  /** Reports that f is not finite just beyond the point. */
  Termination domainBoundary() {
    return inconclusive(
        Cause.DOMAIN_BOUNDARY, ConvergenceMessages.NOT_FINITE_BEYOND.with(noStep()));
  }

  /** Reports that no step lowers f although its gradient is not negligible. */
  Termination kink() {
    return inconclusive(Cause.KINK, ConvergenceMessages.KINK_OR_JUMP.with(noStep()));
  }

  private MessageKey noStep() {
    return candidate.f.maximizing()
        ? ConvergenceMessages.NO_STEP_RAISES
        : ConvergenceMessages.NO_STEP_LOWERS;
  }

  Termination wrongGradient(Message mismatch) {
    return conclusive(
        Cause.WRONG_GRADIENT, ConvergenceMessages.CORRECT_THE_GRADIENT.with(mismatch));
  }

  /** Reports that values along a line show f to approach an asymptote. */
  Termination asymptote() {
    return conclusive(Cause.OPTIMUM_AT_INFINITY, ConvergenceMessages.ASYMPTOTE);
  }

  /** Reports that x keeps growing while f has stopped decreasing. */
  Termination divergingIterates() {
    return conclusive(Cause.OPTIMUM_AT_INFINITY, ConvergenceMessages.DIVERGING_ITERATES);
  }

  /** Reports negative curvature along which the rounding of f hides every decrease. */
  Termination hiddenSaddle() {
    return conclusive(Cause.SADDLE, ConvergenceMessages.HIDDEN_SADDLE);
  }

  /** Reports that f is sensitive to the last digits of x. */
  Termination pole() {
    return conclusive(Cause.POLE, ConvergenceMessages.POLE);
  }

  /** Reports that f is level in every direction tried from the start. */
  Termination levelStart() {
    return conclusive(Cause.PLATEAU, ConvergenceMessages.LEVEL_START);
  }

  private static Termination conclusive(Cause cause, Localizable reason) {
    return new Termination(Verdicts.noProgress(cause, reason), true);
  }

  private static Termination inconclusive(Cause cause, Localizable reason) {
    return new Termination(Verdicts.noProgress(cause, reason), false);
  }
}
