package io.optim.linesearch;

/** φ and φ' at one step. The slope is NaN if it was not asked for, and where φ is not finite. */
record LineSample(double t, double value, double slope) {
  static LineSample valueAt(Line line, double t) {
    return new LineSample(t, line.value(t), Double.NaN);
  }

  /** A step whose slope is not finite counts as outside the domain. */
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

  /** Whether this value is above the other's by more than rounding can explain. */
  boolean isAbove(LineSample other) {
    return value > other.value + Interpolation.rounding(other.value);
  }
}
