package io.optim.leastsquares.internal.model;

/**
 * What a residual r costs: c² ρ(z), with z = (r/c)².
 *
 * @param kind ρ
 * @param scale c
 */
public record RobustLoss(Kind kind, double scale) {
  /** Plain least squares. */
  public static final RobustLoss SQUARES = new RobustLoss(Kind.SQUARES, 1);

  /** The functions ρ. Each is z near zero. */
  public enum Kind {
    /** z. */
    SQUARES,
    /** z up to 1, and then 2√z − 1. */
    HUBER,
    /** 2 (√(1 + z) − 1). */
    SOFT_L1,
    /** ln(1 + z). */
    CAUCHY
  }

  /** Whether large residuals count for less than their squares. */
  public boolean isRobust() {
    return kind != Kind.SQUARES;
  }

  /** The residual whose square is the cost, so that a sum of costs is a sum of squares. */
  double root(double r) {
    double z = square(r);
    double rho =
        switch (kind) {
          case SQUARES -> z;
          case HUBER -> z <= 1 ? z : 2 * Math.sqrt(z) - 1;
          case SOFT_L1 -> 2 * z / (Math.sqrt(1 + z) + 1);
          case CAUCHY -> Math.log1p(z);
        };
    return rho == z ? r : Math.copySign(scale * Math.sqrt(rho), r);
  }

  /** ρ′(z). The pull of a residual is ψ(r) = r ρ′(z). */
  public double weight(double r) {
    double z = square(r);
    return switch (kind) {
      case SQUARES -> 1;
      case HUBER -> z <= 1 ? 1 : 1 / Math.sqrt(z);
      case SOFT_L1 -> 1 / Math.sqrt(1 + z);
      case CAUCHY -> 1 / (1 + z);
    };
  }

  /** ψ′(r) = ρ′(z) + 2z ρ″(z). */
  public double influenceDerivative(double r) {
    double z = square(r);
    return switch (kind) {
      case SQUARES -> 1;
      case HUBER -> z <= 1 ? 1 : 0;
      case SOFT_L1 -> Math.pow(1 + z, -1.5);
      case CAUCHY -> (1 - z) / (1 + z) / (1 + z);
    };
  }

  private double square(double r) {
    return (r / scale) * (r / scale);
  }
}
