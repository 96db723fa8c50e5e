package io.optim.leastsquares.internal.model;

/**
 * The cost of a residual r, which is c² ρ(z) with z = (r/c)².
 *
 * @param kind the function ρ
 * @param scale the size c of residual beyond which a robust cost grows more slowly than r²
 */
public record RobustLoss(Kind kind, double scale) {
  /** The loss of ordinary least squares. */
  public static final RobustLoss SQUARES = new RobustLoss(Kind.SQUARES, 1);

  /** The functions ρ. Each is close to z for small z. */
  public enum Kind {
    /** ρ = z. */
    SQUARES,
    /** ρ = z for z ≤ 1, and 2√z − 1 beyond. */
    HUBER,
    /** ρ = 2 (√(1 + z) − 1). */
    SOFT_L1,
    /** ρ = ln(1 + z). */
    CAUCHY
  }

  /** Returns whether a large residual costs less than its square. */
  public boolean isRobust() {
    return kind != Kind.SQUARES;
  }

  /**
   * Returns the square root of the cost, with the sign of r. Using it as the residual turns a sum
   * of costs into a sum of squares.
   */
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

  /** Returns the weight ρ′(z). The influence function is ψ(r) = r ρ′(z). */
  public double weight(double r) {
    double z = square(r);
    return switch (kind) {
      case SQUARES -> 1;
      case HUBER -> z <= 1 ? 1 : 1 / Math.sqrt(z);
      case SOFT_L1 -> 1 / Math.sqrt(1 + z);
      case CAUCHY -> 1 / (1 + z);
    };
  }

  /** Returns ψ′(r) = ρ′(z) + 2z ρ″(z). */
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
