package io.optim.derivativefree.internal;

import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.verdict.Verdicts;

/** The ways of ending a run that all derivative-free methods share. */
public final class SearchTermination {
  private SearchTermination() {}

  /**
   * Returns the verdict on a search that finds no lower point. That is convergence only if f has
   * been seen to vary, and otherwise the search has started on a plateau.
   *
   * @param valuesVaried whether the search has seen two different values of f
   * @param evidence why the point is taken for a minimum
   */
  public static Verdict noLowerPoint(Evaluator f, boolean valuesVaried, Localizable evidence) {
    return valuesVaried
        ? Verdicts.converged(
            (f.maximizing()
                    ? DerivativeFreeMessages.AT_A_MAXIMUM
                    : DerivativeFreeMessages.AT_A_MINIMUM)
                .with(evidence))
        : Verdicts.noProgress(Cause.PLATEAU, DerivativeFreeMessages.LEVEL_AROUND_START);
  }

  /** Returns the verdict on a search that has no finite value to begin from. */
  public static Verdict notFinite() {
    return Verdicts.of(Status.NOT_FINITE, DerivativeFreeMessages.START_NOT_FINITE);
  }
}
