package io.optim.linesearch;

/** The minimisers of the polynomials that fit samples of φ; NaN where there is none. */
final class Interpolation {

  /** The last three digits of a value are assumed to be rounding error. */
  private static final double RELATIVE_ROUNDING = 1e-13;

  /** A smaller square may have lost digits to underflow. */
  private static final double MIN_SAFE_SQUARE = 1e-280;

  /** A larger square is near overflow. */
  private static final double MAX_SAFE_SQUARE = 1e280;

  private Interpolation() {}

  /** Changes in a value that are smaller than this may be rounding alone. */
  static double rounding(double value) {
    return RELATIVE_ROUNDING * Math.abs(value);
  }

  /**
   * The cubic through both values and slopes (Davidon 1959): with z = 3(φa − φb)/(b − a) + φa' +
   * φb' and w = ±√(z² − φa'φb'), its minimum is at a + (b − a)(w + z − φa')/(φb' − φa' + 2w).
   */
  static double cubic(LineSample a, LineSample b) {
    double width = b.t() - a.t();
    double z = 3 * (a.value() - b.value()) / width + a.slope() + b.slope();
    double w = Math.copySign(root(z, a.slope(), b.slope()), width);
    return a.t() + width * ((w + z - a.slope()) / (b.slope() - a.slope() + 2 * w));
  }

  /** √(z² − pq), rescaled only if the squares leave the range of doubles. */
  private static double root(double z, double p, double q) {
    double square = z * z - p * q;
    if (Math.abs(square) > MIN_SAFE_SQUARE && Math.abs(square) < MAX_SAFE_SQUARE) {
      return Math.sqrt(square);
    }
    double scale = Math.max(Math.abs(z), Math.max(Math.abs(p), Math.abs(q)));
    return scale * Math.sqrt((z / scale) * (z / scale) - (p / scale) * (q / scale));
  }

  /** The parabola through the value and slope at a and the value at b. */
  static double quadratic(LineSample a, LineSample b) {
    double width = b.t() - a.t();
    return a.t() + width / 2 * (a.slope() / (a.slope() - (b.value() - a.value()) / width));
  }

  /** The zero of the straight line through both slopes. */
  static double secant(LineSample a, LineSample b) {
    return a.t() + (b.t() - a.t()) * (a.slope() / (a.slope() - b.slope()));
  }

  /** The parabola through three values. */
  static double parabola(LineSample a, LineSample b, LineSample c) {
    double left = (b.value() - a.value()) / (b.t() - a.t());
    double right = (c.value() - b.value()) / (c.t() - b.t());
    double curvature = (right - left) / (c.t() - a.t());
    return curvature > 0 ? (a.t() + b.t()) / 2 - left / (2 * curvature) : Double.NaN;
  }
}
