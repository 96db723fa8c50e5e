package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;

/**
 * The step h of one variable's central difference. It is right when the second difference over it
 * has the {@link Contrast} that the noise asks for, which holds in any units.
 */
final class CentralStep {
  /** The error is flat around the best step, so a difference this far off its aim will do. */
  private static final double LATITUDE = 16;

  /** Where f is nearly straight, a first difference this many times the aim has digits enough. */
  private static final double STRAIGHT = 1e5;

  private static final double GREATEST_FACTOR = 1000;

  /** A step of fewer last places is mostly the rounding of x. */
  private static final double LEAST_ULPS = 16;

  /** A step beyond this part of the variable's range tells nothing of the slope at x. */
  private static final double LONGEST = 0.25;

  /** Below this part of its scale, a variable counts as zero. */
  private static final double ZERO = 1e-12;

  private final double zero;
  private final double range;
  private double h;
  private double tooShort;
  private double tooLong;

  /** For a variable at x with the given scale, which may have come from as far as the range. */
  CentralStep(double x, double scale, double range, Contrast contrast) {
    this.range = range;
    zero = ZERO * scale;
    h = contrast.firstStep() * Vectors.magnitude(x, scale);
  }

  /** Begins the search at a new place, from the step that served last. */
  void begin(double x) {
    tooShort = 0;
    tooLong = Double.POSITIVE_INFINITY;
    h = allowed(x, h);
  }

  double length() {
    return h;
  }

  /** The step for second derivatives. */
  double forCurvature(double x, Contrast contrast) {
    return allowed(x, h * contrast.lengthening());
  }

  /** Takes the sizes of the differences over h, and returns whether to try another step. */
  boolean adjust(double x, double first, double second, Contrast contrast) {
    double aim = Math.max(contrast.forSlope(), Double.MIN_NORMAL);
    double factor;
    if (!(second <= LATITUDE * aim)) {
      tooLong = h;
      factor = Double.isFinite(second) ? Math.sqrt(aim / second) : 1 / LATITUDE;
    } else if (second < aim / LATITUDE && first < STRAIGHT * aim) {
      tooShort = h;
      factor =
          Math.min(Math.sqrt(aim / Math.max(second, contrast.noise())), 2 * STRAIGHT * aim / first);
    } else {
      return false;
    }
    double next = h * Math.max(1 / GREATEST_FACTOR, Math.min(GREATEST_FACTOR, factor));
    if (!(next > tooShort && next < tooLong)) {
      // At the edge of a plateau or of f's domain no step is right, and the shorter one is safe.
      next = tooLong > LATITUDE * tooShort ? Math.sqrt(tooShort) * Math.sqrt(tooLong) : tooShort;
    }
    next = allowed(x, next);
    boolean changed = next != h;
    h = next;
    return changed;
  }

  private double allowed(double x, double step) {
    return Math.max(
        LEAST_ULPS * Math.ulp(Vectors.magnitude(x, zero)),
        Math.min(step, LONGEST * Vectors.magnitude(x, range)));
  }
}
