package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;

/**
 * The step h of one variable's central difference. It is right when the second difference over it
 * has the {@link SignalToNoise} that the noise asks for, which holds in any units.
 */
final class CentralDifferenceStep {
  /** The error is flat around the best step, so a difference this far off its aim will do. */
  private static final double SLACK_FACTOR = 16;

  /** Where f is nearly straight, a first difference this many times the aim has digits enough. */
  private static final double LINEAR_SIGNAL_FACTOR = 1e5;

  private static final double MAX_STEP_FACTOR = 1000;

  /** A step of fewer last places is mostly the rounding of x. */
  private static final double MIN_STEP_ULPS = 16;

  /** A step beyond this part of the variable's range tells nothing of the slope at x. */
  private static final double MAX_RELATIVE_STEP = 0.25;

  /** Below this part of its scale, a variable counts as zero. */
  private static final double ZERO_FRACTION = 1e-12;

  private final double zero;
  private final double range;
  private double h;
  private double tooShort;
  private double tooLong;

  /** For a variable at x with the given scale, which may have come from as far as the range. */
  CentralDifferenceStep(double x, double scale, double range, SignalToNoise levels) {
    this.range = range;
    zero = ZERO_FRACTION * scale;
    h = levels.firstStep() * Vectors.magnitude(x, scale);
  }

  /** Begins the search at a new place, from the step that served last. */
  void begin(double x) {
    tooShort = 0;
    tooLong = Double.POSITIVE_INFINITY;
    h = clamp(x, h);
  }

  double length() {
    return h;
  }

  /** The step for second derivatives. */
  double forCurvature(double x, SignalToNoise levels) {
    return clamp(x, h * levels.curvatureStepFactor());
  }

  /** Takes the sizes of the differences over h, and returns whether to try another step. */
  boolean adjust(double x, double first, double second, SignalToNoise levels) {
    double target = Math.max(levels.forSlope(), Double.MIN_NORMAL);
    double factor;
    if (!(second <= SLACK_FACTOR * target)) {
      tooLong = h;
      factor = Double.isFinite(second) ? Math.sqrt(target / second) : 1 / SLACK_FACTOR;
    } else if (second < target / SLACK_FACTOR && first < LINEAR_SIGNAL_FACTOR * target) {
      tooShort = h;
      factor =
          Math.min(
              Math.sqrt(target / Math.max(second, levels.noise())),
              2 * LINEAR_SIGNAL_FACTOR * target / first);
    } else {
      return false;
    }
    double next = h * Math.max(1 / MAX_STEP_FACTOR, Math.min(MAX_STEP_FACTOR, factor));
    if (!(next > tooShort && next < tooLong)) {
      // At the edge of a plateau or of f's domain no step is right, and the shorter one is safe.
      next =
          tooLong > SLACK_FACTOR * tooShort ? Math.sqrt(tooShort) * Math.sqrt(tooLong) : tooShort;
    }
    next = clamp(x, next);
    boolean changed = next != h;
    h = next;
    return changed;
  }

  private double clamp(double x, double step) {
    return Math.max(
        MIN_STEP_ULPS * Math.ulp(Vectors.magnitude(x, zero)),
        Math.min(step, MAX_RELATIVE_STEP * Vectors.magnitude(x, range)));
  }
}
