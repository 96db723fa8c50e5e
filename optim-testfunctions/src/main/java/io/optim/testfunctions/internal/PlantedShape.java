package io.optim.testfunctions.internal;

/**
 * A function of z with the least value 0, and no local minimum above that. It is a sum of terms in
 * one coordinate each, except that a valley joins its coordinates in pairs.
 */
public enum PlantedShape {
  /** Strictly convex: z², cosh z − 1 or √(1 + z²) − 1. */
  BOWL,
  /** A curved valley, a² + w (b − a²)², for each pair (a, b). */
  VALLEY,
  /** z⁴ or z⁶ in every other coordinate, so that the Hessian is singular at the minimum. */
  SINGULAR,
  /** (z² − 1)² in the first coordinate, with a start on its ridge z = 0. */
  SADDLE,
  /** 3z⁴ − 4z³ + 1 in the first coordinate, with a start behind its inflection z = 0. */
  INFLECTION;

  private static final int BOWL_TERMS = 3;

  boolean isConvex() {
    return this == BOWL || this == SINGULAR;
  }

  /** Returns the value, and writes the derivatives. The variant chooses among the terms. */
  double at(double[] z, double[] weights, int variant, double[] gradient, double[][] hessian) {
    double sum = 0;
    for (int k = 0; k < z.length; k++) {
      double w = weights[k];
      if (this == VALLEY && k % 2 == 1) {
        double a = z[k - 1];
        double r = z[k] - a * a;
        sum += w * r * r;
        gradient[k] += 2 * w * r;
        gradient[k - 1] -= 4 * w * r * a;
        hessian[k][k] += 2 * w;
        hessian[k - 1][k - 1] += w * (8 * a * a - 4 * r);
        hessian[k][k - 1] = -4 * w * a;
        hessian[k - 1][k] = -4 * w * a;
      } else {
        double[] term = term(k, z[k], variant);
        double weight = this == VALLEY ? 1 : w;
        sum += weight * term[0];
        gradient[k] += weight * term[1];
        hessian[k][k] += weight * term[2];
      }
    }
    return sum;
  }

  /** A term with its first and second derivative. */
  private double[] term(int k, double z, int variant) {
    double zz = z * z;
    if (this == SADDLE && k == 0) {
      return new double[] {(zz - 1) * (zz - 1), 4 * z * (zz - 1), 12 * zz - 4};
    }
    if (this == INFLECTION && k == 0) {
      return new double[] {3 * zz * zz - 4 * zz * z + 1, 12 * zz * (z - 1), 36 * zz - 24 * z};
    }
    if (this == SINGULAR && k % 2 == 0) {
      int p = variant % 2 == 0 ? 4 : 6;
      return new double[] {
        Math.pow(z, p), p * Math.pow(z, p - 1), p * (p - 1) * Math.pow(z, p - 2)
      };
    }
    double root = Math.sqrt(1 + zz);
    return switch (variant % BOWL_TERMS) {
      case 0 -> new double[] {zz, 2 * z, 2};
      case 1 -> new double[] {Math.cosh(z) - 1, Math.sinh(z), Math.cosh(z)};
      default -> new double[] {root - 1, z / root, 1 / (root * root * root)};
    };
  }
}
