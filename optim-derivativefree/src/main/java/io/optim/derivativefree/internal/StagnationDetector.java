package io.optim.derivativefree.internal;

import io.optim.core.Evaluator;

/** Detects that a search has spent too many evaluations since its last significant decrease. */
public final class StagnationDetector {
  /** A decrease below this fraction of |f| is taken for rounding error. */
  private static final double ROUNDING = 1e-13;

  private final Evaluator f;
  private final long maxEvaluations;
  private double bestValue;
  private long evaluationsAtBest;

  /**
   * Allows {@code evaluationsPerVariable} times n + 1 evaluations for each decrease, the first of
   * which is measured from {@code initialValue}.
   */
  public StagnationDetector(Evaluator f, int evaluationsPerVariable, double initialValue) {
    this.f = f;
    maxEvaluations = evaluationsPerVariable * (f.dimension() + 1L);
    bestValue = initialValue;
    evaluationsAtBest = f.evaluations();
  }

  /**
   * Records the value that the search has reached, and returns whether the allowance is used up. A
   * decrease renews the allowance only if it exceeds {@code minDecrease}.
   */
  public boolean hasStagnated(double value, double minDecrease) {
    if (value < bestValue - Math.max(minDecrease, ROUNDING * Math.abs(value))) {
      bestValue = value;
      evaluationsAtBest = f.evaluations();
    }
    return f.evaluations() - evaluationsAtBest > maxEvaluations;
  }
}
