package io.optim.linesearch;

import io.optim.core.internal.message.Numbers;

/** The end of a search that was used alone. */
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

  /** Where the search ended; 0 if it found no step. */
  public double point() {
    return point;
  }

  /** The function's value there. */
  public double value() {
    return value;
  }

  /** The calls of the function, not counting those of its derivative. */
  public long evaluations() {
    return evaluations;
  }

  /** Whether the search accepted the point. Not so if the function falls without end. */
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
