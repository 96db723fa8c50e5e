package io.optim.core.internal.evaluation;

import io.optim.core.Verdict;

/**
 * Unwinds a method from inside an evaluation when its run must end. The run catches it, so it never
 * reaches the user.
 */
final class RunTermination extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient EvaluationBudget owner;
  private final transient Verdict verdict;

  RunTermination(EvaluationBudget owner, Verdict verdict) {
    super(null, null, false, false);
    this.owner = owner;
    this.verdict = verdict;
  }

  /** Returns the verdict if it ends the run with this budget, and otherwise travels outwards. */
  Verdict verdictFor(EvaluationBudget budget) {
    if (budget != owner) {
      throw this;
    }
    return verdict;
  }
}
