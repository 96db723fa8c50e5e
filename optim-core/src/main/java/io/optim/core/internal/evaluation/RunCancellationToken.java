package io.optim.core.internal.evaluation;

import io.optim.core.internal.CancellationToken;

/** Cancels a slow call when its run, or any run that encloses it, must end. */
final class RunCancellationToken extends CancellationToken {
  private final CancellationToken enclosing = current();
  private final Thread driver = Thread.currentThread();
  private final EvaluationBudget budget;

  RunCancellationToken(EvaluationBudget budget) {
    this.budget = budget;
  }

  @Override
  public void checkpoint() {
    enclosing.checkpoint();
    budget.checkCallMayContinue(driver.isInterrupted());
  }

  @Override
  public boolean isFirstCall() {
    return budget.evaluations() == 0 && enclosing.isFirstCall();
  }
}
