package io.optim.linesearch;

/**
 * The value φ(t) and the slope φ'(t) at one step length. The slope is NaN if it was not asked for,
 * or if the value is not finite.
 */
record LineSample(double t, double value, double slope) {
  static LineSample valueAt(Line line, double t) {
    return new LineSample(t, line.value(t), Double.NaN);
  }

  /**
   * Evaluates φ and φ' at t. A point whose slope is not finite counts as outside the domain, and is
   * given the value +∞.
   */
  static LineSample at(Line line, double t) {
    double value = line.value(t);
    double slope = Double.isFinite(value) ? line.slope(t) : Double.NaN;
    return Double.isFinite(slope)
        ? new LineSample(t, value, slope)
        : new LineSample(t, Double.POSITIVE_INFINITY, Double.NaN);
  }

  boolean isFinite() {
    return Double.isFinite(value);
  }

  /** Returns whether this value exceeds the other's by more than rounding error. */
  boolean isAbove(LineSample other) {
    return value > other.value + Interpolation.rounding(other.value);
  }
}
