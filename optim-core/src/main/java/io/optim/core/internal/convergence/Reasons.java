package io.optim.core.internal.convergence;

import io.optim.core.Cause;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageKey;
import io.optim.core.internal.run.Verdicts;

/** The judge's conclusions in words, in the sign of the user's function. */
record Reasons(CandidatePoint site) {
  /** Why nothing more is worth doing. */
  enum Ground {
    STEP(ConvergenceMessages.STEP_NEGLIGIBLE),
    GAIN(ConvergenceMessages.REDUCTION_NEGLIGIBLE),
    PACE(ConvergenceMessages.PROGRESS_NEGLIGIBLE),
    NOISE(ConvergenceMessages.LOST_IN_ROUNDING);

    private final ConvergenceMessages key;

    Ground(ConvergenceMessages key) {
      this.key = key;
    }
  }

  Finding converged(Ground ground, boolean flat, double[] lastStep) {
    Localizable why =
        site.noise.isLoud(site)
            ? ConvergenceMessages.LOST_IN_NOISE.with(site.noise.deviation())
            : ground.key;
    MessageKey extremum =
        site.f.maximizing() ? ConvergenceMessages.AT_MAXIMUM : ConvergenceMessages.AT_MINIMUM;
    Message reason = extremum.with(why);
    if (flat && site.belief.filter(InverseHessianApproximation::hasFullRank).isEmpty()) {
      reason = ConvergenceMessages.NOT_UNIQUE.with(reason);
    }
    return new Termination(Verdicts.converged(reason), true, lastStep);
  }

  /** Why no step helps although the model expects one to. */
  Finding stuck() {
    MessageKey noStep =
        site.f.maximizing()
            ? ConvergenceMessages.NO_STEP_RAISES
            : ConvergenceMessages.NO_STEP_LOWERS;
    if (site.metNonFinite()) {
      return inconclusive(
          Cause.DOMAIN_BOUNDARY, ConvergenceMessages.NOT_FINITE_BEYOND.with(noStep));
    }
    if (site.noise.isLoud(site)) {
      return inconclusive(
          Cause.NOISE, ConvergenceMessages.HIDDEN_BY_NOISE.with(noStep, site.noise.deviation()));
    }
    return inconclusive(Cause.KINK, ConvergenceMessages.KINK_OR_JUMP.with(noStep));
  }

  Finding wrongGradient(Message fault) {
    return conclusive(Cause.WRONG_GRADIENT, ConvergenceMessages.CORRECT_THE_GRADIENT.with(fault));
  }

  Finding fading() {
    return conclusive(Cause.OPTIMUM_AT_INFINITY, ConvergenceMessages.ASYMPTOTE);
  }

  Finding adrift() {
    return conclusive(Cause.OPTIMUM_AT_INFINITY, ConvergenceMessages.DIVERGING_ITERATES);
  }

  Finding hiddenSaddle() {
    return conclusive(Cause.SADDLE, ConvergenceMessages.HIDDEN_SADDLE);
  }

  Finding unresolved() {
    return conclusive(Cause.POLE, ConvergenceMessages.POLE);
  }

  Finding level() {
    return conclusive(Cause.PLATEAU, ConvergenceMessages.LEVEL_START);
  }

  private static Finding conclusive(Cause cause, Localizable reason) {
    return new Termination(Verdicts.noProgress(cause, reason), true);
  }

  private static Finding inconclusive(Cause cause, Localizable reason) {
    return new Termination(Verdicts.noProgress(cause, reason), false);
  }
}
