package io.optim.linesearch;

/** The minimisers of the polynomials that fit samples of φ; NaN where there is none. */
final class Interpolation {
  private Interpolation() {}

  /** Changes in a value that are smaller than this may be rounding alone. */
  static double rounding(double value) {
    return 1e-13 * Math.abs(value);
  }

  /**
   * The cubic through both values and slopes (Davidon 1959): with z = 3(φa − φb)/(b − a) + φa' +
   * φb' and w = ±√(z² − φa'φb'), its minimum is at a + (b − a)(w + z − φa')/(φb' − φa' + 2w).
   */
  static double cubic(Sample a, Sample b) {
    double width = b.t() - a.t();
    double z = 3 * (a.value() - b.value()) / width + a.slope() + b.slope();
    double w = Math.copySign(root(z, a.slope(), b.slope()), width);
    return a.t() + width * ((w + z - a.slope()) / (b.slope() - a.slope() + 2 * w));
  }

  /** √(z² − pq), rescaled only if the squares leave the range of doubles. */
  private static double root(double z, double p, double q) {
    double square = z * z - p * q;
    if (Math.abs(square) > 1e-280 && Math.abs(square) < 1e280) {
      return Math.sqrt(square);
    }
    double scale = Math.max(Math.abs(z), Math.max(Math.abs(p), Math.abs(q)));
    return scale * Math.sqrt((z / scale) * (z / scale) - (p / scale) * (q / scale));
  }

  /** The parabola through the value and slope at a and the value at b. */
  static double quadratic(Sample a, Sample b) {
    double width = b.t() - a.t();
    return a.t() + width / 2 * (a.slope() / (a.slope() - (b.value() - a.value()) / width));
  }

  /** The zero of the straight line through both slopes. */
  static double secant(Sample a, Sample b) {
    return a.t() + (b.t() - a.t()) * (a.slope() / (a.slope() - b.slope()));
  }

  /** The parabola through three values. */
  static double parabola(Sample a, Sample b, Sample c) {
    double left = (b.value() - a.value()) / (b.t() - a.t());
    double right = (c.value() - b.value()) / (c.t() - b.t());
    double curvature = (right - left) / (c.t() - a.t());
    return curvature > 0 ? (a.t() + b.t()) / 2 - left / (2 * curvature) : Double.NaN;
  }
}
