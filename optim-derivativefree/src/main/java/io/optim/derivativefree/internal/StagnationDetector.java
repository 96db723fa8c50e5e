package io.optim.derivativefree.internal;

import io.optim.core.Evaluator;

/** Tells when a search has made too many calls since it last gained anything. */
public final class StagnationDetector {
  /** A gain must be this part of f, or it is rounding. */
  private static final double ROUNDING = 1e-13;

  private final Evaluator f;
  private final long maxEvaluations;
  private double bestValue;
  private long evaluationsAtBest;

  /**
   * With so many calls to spend for each variable, and one more, on a gain from the first value.
   */
  public StagnationDetector(Evaluator f, int evaluationsPerVariable, double initialValue) {
    this.f = f;
    maxEvaluations = evaluationsPerVariable * (f.dimension() + 1L);
    bestValue = initialValue;
    evaluationsAtBest = f.evaluations();
  }

  /** Sees the value that has been reached, of which a gain must exceed the noise. */
  public boolean hasStagnated(double value, double minDecrease) {
    if (value < bestValue - Math.max(minDecrease, ROUNDING * Math.abs(value))) {
      bestValue = value;
      evaluationsAtBest = f.evaluations();
    }
    return f.evaluations() - evaluationsAtBest > maxEvaluations;
  }
}
