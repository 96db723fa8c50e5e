package io.optim.linesearch;

/** φ and φ' at one step. The slope is NaN if it was not asked for, and where φ is not finite. */
record Sample(double t, double value, double slope) {
  static Sample valueAt(Line line, double t) {
    return new Sample(t, line.value(t), Double.NaN);
  }

  /** A step whose slope is not finite counts as outside the domain. */
  static Sample at(Line line, double t) {
    double value = line.value(t);
    double slope = Double.isFinite(value) ? line.slope(t) : Double.NaN;
    return Double.isFinite(slope)
        ? new Sample(t, value, slope)
        : new Sample(t, Double.POSITIVE_INFINITY, Double.NaN);
  }

  boolean isFinite() {
    return Double.isFinite(value);
  }

  /** Whether this value is above the other's by more than rounding can explain. */
  boolean isAbove(Sample other) {
    return value > other.value + Interpolation.rounding(other.value);
  }
}
