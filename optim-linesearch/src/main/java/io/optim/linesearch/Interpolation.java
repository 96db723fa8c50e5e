package io.optim.linesearch;

/**
 * Computes the minimisers of polynomials that interpolate samples of φ. A result may be NaN or
 * infinite if the polynomial has no minimiser.
 */
final class Interpolation {
  /** The last three digits of a value are assumed to be rounding error. */
  private static final double RELATIVE_ROUNDING = 1e-13;

  /** A smaller square may have lost digits to underflow. */
  private static final double MIN_SAFE_SQUARE = 1e-280;

  /** A larger square is near overflow. */
  private static final double MAX_SAFE_SQUARE = 1e280;

  private Interpolation() {}

  /** Returns the largest change in a value that may be rounding error alone. */
  static double rounding(double value) {
    return RELATIVE_ROUNDING * Math.abs(value);
  }

  /**
   * Returns the minimiser of the cubic that matches the values and slopes at a and b (Davidon
   * 1959). With z = 3(φa − φb)/(b − a) + φa' + φb' and w = ±√(z² − φa'φb'), the minimiser is a + (b
   * − a)(w + z − φa')/(φb' − φa' + 2w).
   */
  static double cubic(LineSample a, LineSample b) {
    double width = b.t() - a.t();
    double z = 3 * (a.value() - b.value()) / width + a.slope() + b.slope();
    double w = Math.copySign(root(z, a.slope(), b.slope()), width);
    return a.t() + width * ((w + z - a.slope()) / (b.slope() - a.slope() + 2 * w));
  }

  /**
   * Returns √(z² − pq). The arguments are rescaled only if their squares are near overflow or
   * underflow.
   */
  private static double root(double z, double p, double q) {
    double square = z * z - p * q;
    if (Math.abs(square) > MIN_SAFE_SQUARE && Math.abs(square) < MAX_SAFE_SQUARE) {
      return Math.sqrt(square);
    }
    double scale = Math.max(Math.abs(z), Math.max(Math.abs(p), Math.abs(q)));
    return scale * Math.sqrt((z / scale) * (z / scale) - (p / scale) * (q / scale));
  }

  /**
   * Returns the vertex of the parabola that matches the value and slope at a and the value at b.
   */
  static double quadratic(LineSample a, LineSample b) {
    double width = b.t() - a.t();
    return a.t() + width / 2 * (a.slope() / (a.slope() - (b.value() - a.value()) / width));
  }

  /** Returns the zero of the straight line through the slopes at a and b. */
  static double secant(LineSample a, LineSample b) {
    return a.t() + (b.t() - a.t()) * (a.slope() / (a.slope() - b.slope()));
  }

  /** Returns the minimiser of the parabola through three values, or NaN if it is not convex. */
  static double parabola(LineSample a, LineSample b, LineSample c) {
    double left = (b.value() - a.value()) / (b.t() - a.t());
    double right = (c.value() - b.value()) / (c.t() - b.t());
    double curvature = (right - left) / (c.t() - a.t());
    return curvature > 0 ? (a.t() + b.t()) / 2 - left / (2 * curvature) : Double.NaN;
  }
}
