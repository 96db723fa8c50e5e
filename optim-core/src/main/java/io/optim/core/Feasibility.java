package io.optim.core;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Decides which points of a run count as feasible. No equality holds exactly in doubles, so each
 * row has a tolerance.
 */
final class Feasibility {
  /** A violation that counts as none, in the units of a row whose size is 10 or more. */
  private static final double ABSOLUTE = 1e-7;

  /** A smaller row has smaller units. */
  private static final double RELATIVE = 1e-8;

  /** Adding up a long row loses this part of its terms. */
  private static final double ROUNDING = 1e-13;

  private final ConstraintSet constraints;

  /**
   * The first of each row's values, and of its terms, that was not 0. A far trial must not loosen
   * the tolerance at other points.
   */
  private final double[] firstValues;

  private final double[] firstTerms;

  Feasibility(ConstraintSet constraints) {
    this.constraints = constraints;
    firstValues = new double[constraints.size()];
    firstTerms = new double[constraints.size()];
  }

  /** The violation of a point on its own, with no run to learn sizes from; 0 if it is feasible. */
  static double alone(ConstraintSet constraints, double[] values) {
    Feasibility fresh = new Feasibility(constraints);
    Arrays.fill(fresh.firstValues, ABSOLUTE / RELATIVE);
    ConstraintState standing = fresh.judge(values);
    return standing.feasible() ? 0 : standing.violation();
  }

  /** Judges the values of the rows. */
  ConstraintState judge(double[] values) {
    return judge(values, i -> 0);
  }

  /** The same, at a point whose Jacobian is known, with zeros in the rows that are not. */
  ConstraintState judge(double[] values, double[] x, double[][] jacobian) {
    return judge(values, i -> Vectors.absoluteDot(jacobian[i], x));
  }

  private ConstraintState judge(double[] values, IntToDoubleFunction termsOfRow) {
    Bounds limits = constraints.limits();
    double worst = 0;
    boolean feasible = true;
    for (int i = 0; i < values.length; i++) {
      double nearest = limits.clamp(i, values[i]);
      double violation =
          Double.isNaN(values[i])
              ? Double.POSITIVE_INFINITY
              : values[i] == nearest ? 0 : Math.abs(values[i] - nearest);
      double terms = finite(termsOfRow.applyAsDouble(i));
      firstValues[i] = firstValues[i] == 0 ? finite(values[i]) : firstValues[i];
      firstTerms[i] = firstTerms[i] == 0 ? terms : firstTerms[i];
      double here = Math.max(finite(nearest), terms);
      double size = Math.max(finite(nearest), Math.max(firstValues[i], firstTerms[i]));
      feasible &=
          violation
              <= constraints
                  .tolerance(i)
                  .orElse(Math.max(Math.min(ABSOLUTE, RELATIVE * size), ROUNDING * here));
      worst = Math.max(worst, violation);
    }
    return new ConstraintState(values, worst, feasible);
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? Math.abs(value) : 0;
  }
}
