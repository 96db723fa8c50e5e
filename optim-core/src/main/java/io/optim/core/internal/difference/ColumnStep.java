package io.optim.core.internal.difference;

import io.optim.core.internal.linear.Vectors;

/**
 * The step h of one column of a differenced Jacobian. With the first and second differences D₁ and
 * D₂ over it, the column is off by about (D₂/D₁)² from curvature and by noise/D₁. The first grows
 * as h² and the second as 1/h, and the step is right where they meet.
 */
final class ColumnStep {
  private static final double FIRST = Math.cbrt(Vectors.EPSILON);

  /** A column with this error, or a step within this factor of the best, is good enough. */
  private static final double ACCURATE = 1e-9;

  private static final double LATITUDE = 4;
  private static final double GREATEST_FACTOR = 1e3;

  /** Above this D₂/D₁ a step shows nothing: it spans a whole feature, or only noise. */
  private static final double BLIND = 0.3;

  /** A step of fewer last places is mostly the rounding of x. */
  private static final double LEAST_ULPS = 16;

  /** A step beyond this part of the variable's size, or of 1, tells nothing of the slope at x. */
  private static final double LONGEST = 0.1;

  private double h = Double.NaN;
  private double shortest;
  private double longest;
  private double atTheEdge;
  private double noise;
  private double lastRatio;
  private double tooShort;
  private double tooLong;
  private double first;
  private double firstSecond;

  /** Begins the search at a new place, from the step that served last. */
  void begin(double x, double size) {
    shortest = LEAST_ULPS * Math.ulp(Vectors.magnitude(x, Double.MIN_NORMAL));
    atTheEdge = Math.sqrt(Vectors.EPSILON) * (x == 0 ? size : Math.abs(x));
    longest = LONGEST * Math.max(1, size);
    h = allowed(Double.isNaN(h) ? FIRST * size : h);
    lastRatio = Double.NaN;
    firstSecond = Double.NaN;
    first = h;
    tooShort = 0;
    tooLong = Double.POSITIVE_INFINITY;
  }

  double length() {
    return h;
  }

  /** Takes D₁/h, D₂/h and the size of the terms, and returns whether to try another step. */
  boolean adjust(double slope, double bend, double terms) {
    if (!Double.isFinite(bend) && Double.isFinite(slope)) {
      // One side is outside the domain. If a short step leaves it too, x is on its edge.
      return h > atTheEdge && moveTo(Math.max(atTheEdge, h / GREATEST_FACTOR));
    }
    double second = bend * h;
    double ratio = bend / slope;
    firstSecond = Double.isFinite(firstSecond) ? firstSecond : second;
    boolean exhausted = second == 0 || h == shortest;
    if (Double.isFinite(firstSecond)
        && (lastRatio < BLIND
            ? ratio > lastRatio || slope == 0
            : lastRatio >= BLIND && exhausted && !(ratio < BLIND))) {
      // Shorter steps were no straighter, so they have met noise or the function's resolution.
      noise = firstSecond;
      tooShort = 0;
      tooLong = Double.POSITIVE_INFINITY;
      lastRatio = Double.NaN;
      return moveTo(first * LATITUDE * LATITUDE);
    }
    double blur = Math.max(noise, Vectors.EPSILON * terms);
    double byNoise = blur / (slope * h);
    double byCurvature = second <= LATITUDE * blur ? 0 : ratio * ratio;
    double factor =
        byCurvature == 0
            ? (slope == 0 ? GREATEST_FACTOR : LATITUDE * LATITUDE * byNoise / ACCURATE)
            : ratio < BLIND ? Math.cbrt(byNoise / byCurvature) : 0;
    if (byCurvature + byNoise <= ACCURATE
        || (factor > 1 / LATITUDE && factor < LATITUDE)
        || tooLong <= LATITUDE * tooShort) {
      return false;
    }
    lastRatio = factor < 1 ? ratio : Double.NaN;
    tooShort = factor < 1 ? tooShort : h;
    tooLong = factor < 1 ? h : tooLong;
    double next = h * Math.max(1 / GREATEST_FACTOR, Math.min(GREATEST_FACTOR, factor));
    return moveTo(
        next >= LATITUDE * tooShort && next <= tooLong / LATITUDE
            ? next
            : Math.sqrt(tooShort) * Math.sqrt(tooLong));
  }

  private boolean moveTo(double step) {
    double last = h;
    h = allowed(step);
    return h != last;
  }

  private double allowed(double step) {
    return Math.max(shortest, Math.min(longest, step));
  }
}
