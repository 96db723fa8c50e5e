package io.optim.leastsquares.internal.solver;

import io.optim.core.internal.linear.Checkpoints;
import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The trust-region subproblem of a large problem of clearly full rank, solved by Moré and
 * Sorensen's method. With p = D d the model is 2 g'p + p'Gp, where G = D⁻¹(J'J + S)D⁻¹. Factoring G
 * costs a sixtieth of a singular value decomposition of J.
 */
final class CholeskySubproblem implements QuadraticSubproblem {
  /** Up to this many variables a decomposition of J takes milliseconds, and keeps more digits. */
  private static final int MAX_SMALL_SIZE = 100;

  /**
   * G must stay definite when its diagonal loses this fraction. A step then has about three correct
   * digits, and the following steps supply the rest.
   */
  private static final double MIN_RELATIVE_EIGENVALUE = 1e-13;

  private final int[] columns;
  private final double[] scales;
  private final double[][] hessian;
  private final double[] gradient;
  private final Cholesky factors;
  private double mu;

  private CholeskySubproblem(double[][] triangle, int[] columns, double[] scales, double[] r) {
    this.columns = columns;
    this.scales = scales;
    int count = columns.length;
    hessian = new double[count][count];
    factors = new Cholesky(count);
    double[][] rows = Arrays.stream(triangle).map(this::scaled).toArray(double[][]::new);
    for (int k = 0; k < count; k++) {
      Checkpoints.before((long) columns[k] * (count - k));
      for (int i = 0; i <= columns[k]; i++) {
        Vectors.addScaled(hessian[k], rows[i][k], rows[i], hessian[k], k, count);
      }
    }
    double[] slopes = new double[scales.length];
    IncrementalQr.transposeTimes(1, triangle, r, slopes);
    gradient = scaled(slopes);
  }

  /**
   * Returns the model ‖J d + r‖² + (b + d)'S(b + d) in the given columns, or nothing if they are
   * few or it is not clearly convex.
   *
   * @param s the curvature to add to J'J, or null for the Gauss–Newton model
   */
  static Optional<QuadraticSubproblem> of(
      double[][] triangle,
      int[] columns,
      double[] scales,
      double[] r,
      @Nullable ResidualCurvature s,
      double[] b) {
    if (!isLarge(columns)) {
      return Optional.empty();
    }
    CholeskySubproblem model = new CholeskySubproblem(triangle, columns, scales, r);
    if (s != null) {
      Vectors.addScaled(model.gradient, 1, model.scaled(s.times(b)), model.gradient);
      for (int k = 0; k < columns.length; k++) {
        Vectors.addScaled(
            model.hessian[k],
            1 / scales[columns[k]],
            model.scaled(s.row(columns[k])),
            model.hessian[k]);
      }
    }
    return model.isClearlyConvex() ? Optional.of(model) : Optional.empty();
  }

  /** Returns whether there are so many columns that a decomposition of them is worth avoiding. */
  static boolean isLarge(int[] columns) {
    return columns.length > MAX_SMALL_SIZE;
  }

  /** Tests G, and leaves it factored. A column that is rounding error beside another fails too. */
  private boolean isClearlyConvex() {
    double[] diagonal = new double[columns.length];
    Arrays.setAll(diagonal, k -> hessian[k][k]);
    double least = ScaledSvd.ROUNDING * ScaledSvd.ROUNDING * Vectors.maxAbs(diagonal);
    for (int k = 0; k < diagonal.length; k++) {
      hessian[k][k] *= 1 - MIN_RELATIVE_EIGENVALUE;
    }
    boolean convex = factors.factor(hessian, -least);
    for (int k = 0; k < diagonal.length; k++) {
      hessian[k][k] = diagonal[k];
    }
    return convex && factors.factor(hessian, 0);
  }

  @Override
  public double[] solve(double radius) {
    double[] p = new double[columns.length];
    for (int iteration = 0; iteration < MAX_NEWTON_ITERATIONS; iteration++) {
      factors.solveNegated(gradient, p);
      double length = Vectors.norm(p);
      if (!(length > RADIUS_SLACK * radius)) {
        break;
      }
      // Take a Newton step on the secular equation 1/‖p‖ = 1/radius, which is nearly linear in μ.
      mu += (length / radius - 1) * Math.pow(length / Vectors.norm(factors.whiten(p)), 2);
      if (!factors.factor(hessian, mu)) {
        return new double[scales.length];
      }
    }
    return unscaled(p);
  }

  @Override
  public double damping() {
    return mu;
  }

  @Override
  public void multiplyNegated(double[] v, double[] out) {
    double[] p = scaled(v);
    factors.solveNegated(p, p);
    Vectors.scale(0.5, unscaled(p), out);
  }

  /** Returns the chosen entries of D⁻¹v. */
  private double[] scaled(double[] v) {
    double[] chosen = new double[columns.length];
    Arrays.setAll(chosen, k -> v[columns[k]] / scales[columns[k]]);
    return chosen;
  }

  /** Returns D⁻¹p as a step in all the variables. */
  private double[] unscaled(double[] p) {
    double[] d = new double[scales.length];
    for (int k = 0; k < p.length; k++) {
      d[columns[k]] = p[k] / scales[columns[k]];
    }
    return d;
  }
}
