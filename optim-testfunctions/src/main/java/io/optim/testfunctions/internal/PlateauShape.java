package io.optim.testfunctions.internal;

/**
 * A residual φ(e) of {@link PlateauProblem}. On either side of e = 0, φ² is strictly monotone, so
 * its plateau holds no minimum in exact arithmetic.
 */
enum PlateauShape {
  /** φ = exp(−100 e²), which has its maximum at 0, and underflows to its infimum. */
  BUMP(2.7),
  /** φ = 1 − exp(−100 e²), whose minimum is singular. */
  WELL(0.6),
  /** φ = tanh e, whose square is the same on both plateaus. */
  TANH(19),
  /** φ = 1 / (1 + 3 exp(−e)) − 1/4, whose plateaus differ in height. */
  LOGISTIC(37),
  /** φ = exp(−e) − 1, an exponential that has decayed on one side, and is steep on the other. */
  DECAY(37),
  /** φ = e, which has no plateau. */
  LINEAR(3);

  private final double edge;

  PlateauShape(double edge) {
    this.edge = edge;
  }

  /** Returns the e from about which φ is constant in double precision. */
  double edge() {
    return edge;
  }

  double value(double e) {
    return switch (this) {
      case BUMP -> Math.exp(-100 * e * e);
      case WELL -> -Math.expm1(-100 * e * e);
      case TANH -> Math.tanh(e);
      case LOGISTIC -> 1 / (1 + 3 * Math.exp(-e)) - 0.25;
      case DECAY -> Math.expm1(-e);
      case LINEAR -> e;
    };
  }

  /** Returns φ′ as a user would write it, so that it may round to zero where φ saturates. */
  double slope(double e) {
    double value = value(e);
    return switch (this) {
      case BUMP -> -200 * e * value;
      case WELL -> 200 * e * Math.exp(-100 * e * e);
      case TANH -> 1 - value * value;
      case LOGISTIC -> (0.25 + value) * (0.75 - value);
      case DECAY -> -Math.exp(-e);
      case LINEAR -> 1;
    };
  }

  /** Returns a point at which φ is 0, and on the way to which from e its square only falls. */
  double zeroFrom(double e) {
    return this == BUMP ? e + Math.copySign(2 * edge, e) : 0;
  }
}
