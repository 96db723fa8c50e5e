package io.optim.core.internal.linear;

import io.optim.core.internal.CancellationToken;

/**
 * The shortest step d, in scaled variables, that solves the linear equations Jd = b. It is d = D
 * A'(A A')⁻¹ b with A = J D, where the diagonal matrix D holds the sizes of the variables.
 *
 * <p>With more equations than variables it is the least-squares step D (A'A)⁻¹ A'b instead. The two
 * forms agree once both are regularised, and the one with the smaller matrix is used.
 */
public final class MinimumNormStep {
  /**
   * The regularisation that is added to the diagonal of A A' or A'A, as a fraction of its mean, so
   * that the equations may be redundant or inconsistent. The rows of A have unit length.
   */
  private static final double RIDGE = 1e-12;

  /**
   * The most times that the step is solved for. Each round fixes the variables that the previous
   * round took out of bounds, and costs a factorisation.
   */
  private static final int MAX_ROUNDS = 6;

  /** A short row costs less than a look at the clock, so this many share one. */
  private static final int ROWS_BETWEEN_CHECKPOINTS = 32;

  private MinimumNormStep() {}

  /**
   * Returns x + d, kept within the bounds by {@code clamp}. A variable of size 0 does not move.
   *
   * @param changes the right-hand side b
   */
  public static double[] from(
      double[] x, double[][] jacobian, double[] changes, double[] sizes, Clamp clamp) {
    double[] freeSizes = sizes.clone();
    double[] base = x.clone();
    double[] moved = x;
    boolean clamped = true;
    for (int round = 0; round < MAX_ROUNDS && clamped; round++) {
      double[] d =
          step(
              jacobian,
              Vectors.difference(changes, Vectors.times(jacobian, Vectors.difference(base, x))),
              freeSizes);
      moved = new double[x.length];
      clamped = false;
      for (int j = 0; j < x.length; j++) {
        moved[j] = clamp.apply(j, base[j] + d[j]);
        if (moved[j] != base[j] + d[j]) {
          base[j] = moved[j];
          freeSizes[j] = 0;
          clamped = true;
        }
      }
    }
    return moved;
  }

  /** Keeps a variable within its bounds. */
  @FunctionalInterface
  public interface Clamp {
    /** Returns the value of variable j within its bounds that is nearest to the given value. */
    double apply(int j, double value);
  }

  /** Returns d without regard to the bounds, or zero if the Jacobian is not finite. */
  private static double[] step(double[][] jacobian, double[] changes, double[] sizes) {
    int m = jacobian.length;
    int n = sizes.length;
    double[][] a = new double[m][];
    double[] b = new double[m];
    for (int i = 0; i < m; i++) {
      a[i] = Vectors.product(jacobian[i], sizes);
      double norm = Vectors.norm(a[i]);
      Vectors.scale(norm > 0 ? 1 / norm : 0, a[i], a[i]);
      b[i] = norm > 0 ? -changes[i] / norm : 0;
    }
    double[] d = m <= n ? underdetermined(a, b, n) : overdetermined(a, b, n);
    return Vectors.isFinite(d) ? Vectors.product(d, sizes) : new double[n];
  }

  /** Returns −A'(A A')⁻¹ b, and overwrites b. */
  private static double[] underdetermined(double[][] a, double[] b, int n) {
    int m = a.length;
    double[][] gram = new double[m][m];
    for (int i = 0; i < m; i++) {
      CancellationToken.current().checkpoint();
      for (int k = 0; k <= i; k++) {
        gram[k][i] = Vectors.dot(a[k], a[i]);
      }
    }
    double[] d = new double[n];
    Cholesky factors = new Cholesky(m);
    if (factors.factor(gram, RIDGE)) {
      factors.solveNegated(b, b);
      for (int i = 0; i < m; i++) {
        Vectors.addScaled(d, b[i], a[i], d);
      }
    }
    return d;
  }

  /** Returns −(A'A)⁻¹ A'b. */
  private static double[] overdetermined(double[][] a, double[] b, int n) {
    double[][] gram = new double[n][n];
    double[] projection = new double[n];
    for (int i = 0; i < a.length; i++) {
      if (i % ROWS_BETWEEN_CHECKPOINTS == 0) {
        CancellationToken.current().checkpoint();
      }
      Vectors.addOuter(1, a[i], gram);
      Vectors.addScaled(projection, b[i], a[i], projection);
    }
    double[] d = new double[n];
    Cholesky factors = new Cholesky(n);
    if (factors.factor(gram, RIDGE * a.length / n)) {
      factors.solveNegated(projection, d);
    }
    return d;
  }
}
