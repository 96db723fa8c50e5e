package io.optim.linesearch;

/**
 * The function φ(t) = f(x + t d) that a line search minimises. Where f is not defined, φ is +∞.
 * Asking again about t = 0 or about the most recent t costs no further call of f.
 */
public interface Line {
  /** Returns the value φ(t). */
  double value(double t);

  /** Returns the slope φ'(t). */
  double slope(double t);

  /** Returns the curvature φ''(t). The default estimates it from two slopes. */
  default double curvature(double t) {
    double slope = slope(t);
    // The step is a millionth of t, but long enough for about seven digits of it to survive in x.
    double h =
        Math.min(Math.max(1e-6 * (t > 0 ? t : firstStep()), 1e7 * resolution()), maxStep() / 2);
    double beside = t + h <= maxStep() ? t + h : t - h;
    return (slope(beside) - slope) / (beside - t);
  }

  /** Returns the step to try first, which is positive and at most {@link #maxStep()}. */
  double firstStep();

  /** Returns the longest step that the bounds allow, which may be infinite. */
  double maxStep();

  /** Returns the change in t below which x + t d rounds to the same point. */
  double resolution();

  /**
   * Returns the largest change in φ that may be rounding error alone. The default is the size of
   * the last three digits of φ(0).
   */
  default double rounding() {
    return Interpolation.rounding(value(0));
  }

  /** Returns a copy of the point x at which the line starts. */
  double[] origin();

  /** Returns a copy of the direction d. */
  double[] direction();
}
