package io.optim.testfunctions.internal;

/**
 * The shape of a planted problem, which is a function of z whose local minima all have the value 0.
 * Each shape is a sum of terms in one coordinate, except that a valley couples its coordinates in
 * pairs.
 */
public enum PlantedShape {
  /** A strictly convex bowl, whose terms are z², cosh z − 1 or √(1 + z²) − 1. */
  BOWL,
  /** A curved valley, a² + w (b − a²)², for each pair (a, b). */
  VALLEY,
  /**
   * A bowl with z⁴ or z⁶ in every other coordinate, so that the Hessian is singular at the minimum.
   */
  SINGULAR,
  /** A double well (z² − 1)² in the first coordinate, with the start on its ridge z = 0. */
  SADDLE,
  /**
   * The term 3z⁴ − 4z³ + 1 in the first coordinate, with the start on the far side of its
   * inflection z = 0 from the minimum.
   */
  INFLECTION;

  private static final int BOWL_TERMS = 3;

  boolean isConvex() {
    return this == BOWL || this == SINGULAR;
  }

  /**
   * Returns the value at z, and adds the derivatives to the arrays. The variant chooses among the
   * possible terms.
   */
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

  /** Returns the term for coordinate k, followed by its first and second derivatives. */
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
