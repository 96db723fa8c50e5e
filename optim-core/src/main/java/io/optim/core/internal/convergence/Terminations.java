package io.optim.core.internal.convergence;

import io.optim.core.Cause;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageKey;
import io.optim.core.internal.run.Verdicts;

/** The judge's conclusions in words, in the sign of the user's function. */
record Terminations(CandidatePoint candidate) {
  /** Why nothing more is worth doing. */
  enum Criterion {
    STEP(ConvergenceMessages.STEP_NEGLIGIBLE),
    REDUCTION(ConvergenceMessages.REDUCTION_NEGLIGIBLE),
    PROGRESS(ConvergenceMessages.PROGRESS_NEGLIGIBLE),
    NOISE(ConvergenceMessages.LOST_IN_ROUNDING);

    private final ConvergenceMessages key;

    Criterion(ConvergenceMessages key) {
      this.key = key;
    }
  }

  Finding converged(Criterion criterion, boolean flat, double[] lastStep) {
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
    return new Termination(Verdicts.converged(reason), true, lastStep);
  }

  /** Why no step helps although the model expects one to. */
  Finding noDescent() {
    MessageKey noStep =
        candidate.f.maximizing()
            ? ConvergenceMessages.NO_STEP_RAISES
            : ConvergenceMessages.NO_STEP_LOWERS;
    if (candidate.sawNonFinite()) {
      return inconclusive(
          Cause.DOMAIN_BOUNDARY, ConvergenceMessages.NOT_FINITE_BEYOND.with(noStep));
    }
    if (candidate.noise.exceedsRounding(candidate)) {
      return inconclusive(
          Cause.NOISE,
          ConvergenceMessages.HIDDEN_BY_NOISE.with(noStep, candidate.noise.deviation()));
    }
    return inconclusive(Cause.KINK, ConvergenceMessages.KINK_OR_JUMP.with(noStep));
  }

  Finding wrongGradient(Message mismatch) {
    return conclusive(
        Cause.WRONG_GRADIENT, ConvergenceMessages.CORRECT_THE_GRADIENT.with(mismatch));
  }

  Finding asymptote() {
    return conclusive(Cause.OPTIMUM_AT_INFINITY, ConvergenceMessages.ASYMPTOTE);
  }

  Finding divergingIterates() {
    return conclusive(Cause.OPTIMUM_AT_INFINITY, ConvergenceMessages.DIVERGING_ITERATES);
  }

  Finding hiddenSaddle() {
    return conclusive(Cause.SADDLE, ConvergenceMessages.HIDDEN_SADDLE);
  }

  Finding pole() {
    return conclusive(Cause.POLE, ConvergenceMessages.POLE);
  }

  Finding levelStart() {
    return conclusive(Cause.PLATEAU, ConvergenceMessages.LEVEL_START);
  }

  private static Finding conclusive(Cause cause, Localizable reason) {
    return new Termination(Verdicts.noProgress(cause, reason), true);
  }

  private static Finding inconclusive(Cause cause, Localizable reason) {
    return new Termination(Verdicts.noProgress(cause, reason), false);
  }
}
