package io.optim.constrained.internal.nlp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.core.Cause;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.verdict.Verdicts;

/** The limit on the growth of x, which is ‖D⁻¹x‖∞ for earlier sizes D, and the verdicts on it. */
public final class Growth {
  /** The growth from which a function that is still falling counts as unbounded, as in any run. */
  public static final double DIVERGENT = 1e30;

  private Growth() {}

  /** Returns the verdict that f was still falling at the given growth. */
  public static Verdict unbounded(double growth) {
    return Verdicts.of(
        Status.UNBOUNDED, ConstrainedMessages.UNBOUNDED_ALONG_CONSTRAINTS.with(growth));
  }

  /** Returns the verdict that x has grown so much without reaching a minimum. */
  public static Verdict optimumAtInfinity(double growth) {
    return Verdicts.noProgress(
        Cause.OPTIMUM_AT_INFINITY, ConstrainedMessages.OPTIMUM_AT_INFINITY.with(growth));
  }
}
