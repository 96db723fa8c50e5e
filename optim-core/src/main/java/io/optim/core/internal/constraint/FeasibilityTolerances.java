package io.optim.core.internal.constraint;

import io.optim.core.Bounds;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Decides which points of a run are feasible. No equality holds exactly in doubles, so each
 * constraint has a tolerance: the user's, or else max(min(1e-7, 1e-8 size), 1e-13 terms). Here size
 * is how large the constraint's limit is or how large its value and terms first were, and terms is
 * how large its limit and terms are at the point.
 *
 * <p>A run that diverges would make any violation look like rounding. So the terms excuse more than
 * 1e-6 max(1, size) only up to a magnitude at which they have settled, as they do at an answer.
 */
public final class FeasibilityTolerances {
  /** A violation up to this counts as none in a constraint whose size is 10 or more. */
  private static final double ABSOLUTE = 1e-7;

  /** A smaller constraint is taken to have smaller units, and gets this fraction of its size. */
  private static final double RELATIVE = 1e-8;

  /** Adding up a long sum loses about this fraction of its terms, which no method can avoid. */
  private static final double ROUNDING = 1e-13;

  /** The most that terms which are still changing excuse, as a fraction of max(1, size). */
  private static final double MAX_UNSETTLED_ROUNDING = 1e-6;

  /**
   * The terms have settled if they change by less than this fraction from one point to the next.
   */
  private static final double SETTLED_CHANGE = 1e-6;

  private final ConstraintSet constraints;

  // Each holds the first magnitude that was not 0. Later ones are ignored, since a trial point far
  // away must not loosen the tolerance at other points.
  private final double[] firstValues;
  private final double[] firstTerms;

  private final double[] lastTerms;

  /** The largest magnitude at which the terms of each constraint have settled. */
  private final double[] settledTerms;

  /** Makes the tolerances of a run that has seen no point yet. */
  public FeasibilityTolerances(ConstraintSet constraints) {
    this.constraints = constraints;
    firstValues = new double[constraints.size()];
    firstTerms = new double[constraints.size()];
    lastTerms = new double[constraints.size()];
    settledTerms = new double[constraints.size()];
  }

  /** Returns the violation of a point outside any run, or 0 if it meets the absolute tolerance. */
  public static double standaloneViolation(ConstraintSet constraints, double[] values) {
    FeasibilityTolerances tolerances = new FeasibilityTolerances(constraints);
    Arrays.fill(tolerances.firstValues, ABSOLUTE / RELATIVE);
    ConstraintState state = tolerances.assess(values);
    return state.feasible() ? 0 : state.violation();
  }

  /** Returns the state of a point at which only the constraints' values are known. */
  public ConstraintState assess(double[] values) {
    return assess(values, i -> 0);
  }

  /** Returns the state of a point, allowing for the rounding that its known gradients imply. */
  public ConstraintState assess(double[] values, double[] x, JacobianBuffer jacobian) {
    return assess(values, i -> jacobian.termSize(i, x));
  }

  private ConstraintState assess(double[] values, IntToDoubleFunction termSize) {
    Bounds limits = constraints.limits();
    double worst = 0;
    boolean feasible = true;
    for (int i = 0; i < values.length; i++) {
      double nearest = limits.clamp(i, values[i]);
      double violation =
          Double.isNaN(values[i])
              ? Double.POSITIVE_INFINITY
              : values[i] == nearest ? 0 : Math.abs(values[i] - nearest);
      double terms = finiteMagnitude(termSize.applyAsDouble(i));
      firstValues[i] = firstValues[i] == 0 ? finiteMagnitude(values[i]) : firstValues[i];
      firstTerms[i] = firstTerms[i] == 0 ? terms : firstTerms[i];

      double size = Math.max(finiteMagnitude(nearest), Math.max(firstValues[i], firstTerms[i]));
      double rounding = ROUNDING * Math.max(finiteMagnitude(nearest), countedTerms(i, terms, size));
      double byDefault = Math.max(Math.min(ABSOLUTE, RELATIVE * size), rounding);
      feasible &= violation <= constraints.tolerance(i).orElse(byDefault);
      worst = Math.max(worst, violation);
    }
    return new ConstraintState(values, worst, feasible);
  }

  /** Records the terms of constraint i if they are known, and returns how much of them counts. */
  private double countedTerms(int i, double terms, double size) {
    if (terms > 0) {
      boolean settled = Math.abs(terms - lastTerms[i]) <= SETTLED_CHANGE * terms;
      settledTerms[i] = settled ? Math.max(settledTerms[i], terms) : settledTerms[i];
      lastTerms[i] = terms;
    }
    return Math.min(
        terms, Math.max(settledTerms[i], MAX_UNSETTLED_ROUNDING * Math.max(1, size) / ROUNDING));
  }

  private static double finiteMagnitude(double value) {
    return Double.isFinite(value) ? Math.abs(value) : 0;
  }
}
