package io.optim.derivativefree.internal;

import io.optim.core.Evaluator;

/** Tells when a search has made too many calls since it last gained anything. */
public final class Patience {
  /** A gain must be this part of f, or it is rounding. */
  private static final double ROUNDING = 1e-13;

  private final Evaluator f;
  private final long calls;
  private double record;
  private long recordAt;

  /**
   * With so many calls to spend for each variable, and one more, on a gain from the first value.
   */
  public Patience(Evaluator f, int perVariable, double first) {
    this.f = f;
    calls = perVariable * (f.dimension() + 1L);
    record = first;
    recordAt = f.evaluations();
  }

  /** Sees the value that has been reached, of which a gain must exceed the noise. */
  public boolean isSpent(double value, double noise) {
    if (value < record - Math.max(noise, ROUNDING * Math.abs(value))) {
      record = value;
      recordAt = f.evaluations();
    }
    return f.evaluations() - recordAt > calls;
  }
}
