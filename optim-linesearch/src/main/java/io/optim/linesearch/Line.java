package io.optim.linesearch;

/**
 * The function φ(t) = f(x + t d) that a search minimises. Where f is not defined, φ is +∞. Asking
 * again about 0 or about the latest t costs nothing.
 */
public interface Line {
  /** φ(t). */
  double value(double t);

  /** φ'(t). */
  double slope(double t);

  /** φ''(t); by default from two slopes. */
  default double curvature(double t) {
    double slope = slope(t);
    // The step is a millionth of t, but long enough for about seven digits of it to survive in x.
    double h =
        Math.min(Math.max(1e-6 * (t > 0 ? t : firstStep()), 1e7 * resolution()), maxStep() / 2);
    double beside = t + h <= maxStep() ? t + h : t - h;
    return (slope(beside) - slope) / (beside - t);
  }

  /** The step to try first: positive, and at most {@link #maxStep()}. */
  double firstStep();

  /** The longest step that the bounds allow; may be infinite. */
  double maxStep();

  /** The change in t below which x + t d stays the same doubles. */
  double resolution();

  /** The change in φ that may be rounding alone; by default, the last three digits of φ(0). */
  default double rounding() {
    return Interpolation.rounding(value(0));
  }

  /** A copy of x. */
  double[] origin();

  /** A copy of d. */
  double[] direction();
}
