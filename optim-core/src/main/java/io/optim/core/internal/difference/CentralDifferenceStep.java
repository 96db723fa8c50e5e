package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;

/**
 * Searches for the step h of one variable's central difference. The step is right when the second
 * difference over it has the size that {@link SignalToNoise#forSlope} asks for, a condition that
 * does not depend on the variable's units.
 */
final class CentralDifferenceStep {
  /**
   * A second difference within this factor of its target is accepted, because the error changes
   * slowly around the best step.
   */
  private static final double SLACK_FACTOR = 16;

  /**
   * Where f is nearly linear, the second difference never reaches its target. A first difference of
   * this multiple of the target then has enough digits.
   */
  private static final double LINEAR_SIGNAL_FACTOR = 1e5;

  /**
   * The largest factor by which one adjustment changes the step, since a difference far from its
   * target predicts the right step poorly.
   */
  private static final double MAX_STEP_FACTOR = 1000;

  /** The shortest step, in units in the last place of x. A shorter one is mostly rounding error. */
  private static final double MIN_STEP_ULPS = 16;

  /**
   * The longest step, as a fraction of the variable's range. A longer one says nothing of the slope
   * at x.
   */
  private static final double MAX_RELATIVE_STEP = 0.25;

  /**
   * A variable below this fraction of its scale counts as zero, which keeps the shortest step from
   * vanishing with x.
   */
  private static final double ZERO_FRACTION = 1e-12;

  private final double zero;
  private final double range;
  private double h;
  private double tooShort;
  private double tooLong;

  /**
   * Chooses the first step for a variable at x.
   *
   * @param scale the size that the variable is taken to have near zero
   * @param range the largest size that the variable is known to take
   */
  CentralDifferenceStep(double x, double scale, double range, SignalToNoise levels) {
    this.range = range;
    zero = ZERO_FRACTION * scale;
    h = levels.firstStep() * Vectors.magnitude(x, scale);
  }

  /** Begins the search at a new point, starting from the last step that was used. */
  void begin(double x) {
    tooShort = 0;
    tooLong = Double.POSITIVE_INFINITY;
    h = clamp(x, h);
  }

  double length() {
    return h;
  }

  /** Returns the longer step that suits a second derivative. */
  double forCurvature(double x, SignalToNoise levels) {
    return clamp(x, h * levels.curvatureStepFactor());
  }

  /**
   * Adjusts h, given the magnitudes of the first and second differences over it. Returns whether h
   * has changed, so that the differences must be taken again.
   */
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
      // Bisect the bracket. At the edge of a plateau or of the domain, settle for its short end.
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
