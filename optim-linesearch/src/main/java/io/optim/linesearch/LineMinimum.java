package io.optim.linesearch;

import io.optim.core.internal.message.Numbers;

/** The result of minimising a function of one variable with a {@link LineSearch}. */
public final class LineMinimum {
  private final double point;
  private final double value;
  private final long evaluations;
  private final boolean converged;

  LineMinimum(double point, double value, long evaluations, boolean converged) {
    this.point = point;
    this.value = value;
    this.evaluations = evaluations;
    this.converged = converged;
  }

  /**
   * Returns the point at which the search ended. If the search found no step, this is 0, or the
   * point of its interval that is nearest to 0.
   */
  public double point() {
    return point;
  }

  /** Returns the value of the function at {@link #point()}. */
  public double value() {
    return value;
  }

  /** Returns the number of calls of the function, not counting those of its derivative. */
  public long evaluations() {
    return evaluations;
  }

  /**
   * Returns whether the search accepted the point. It does not if the function decreases without
   * limit.
   */
  public boolean converged() {
    return converged;
  }

  @Override
  public String toString() {
    return "f("
        + Numbers.format(point)
        + ") = "
        + Numbers.format(value)
        + " after "
        + Numbers.count(evaluations, "evaluation")
        + (converged ? "" : ", not converged");
  }
}
