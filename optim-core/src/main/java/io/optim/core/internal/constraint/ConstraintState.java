package io.optim.core.internal.constraint;

/**
 * The values of the constraints at a point, and whether the point is feasible.
 *
 * @param values each c_i(x); the array is shared, so only read it
 * @param violation the greatest distance of a value from its limits, or +∞ if one is NaN
 * @param feasible whether every constraint is met within its tolerance
 */
@SuppressWarnings("ArrayRecordComponent") // The array is shared, and states are never compared.
public record ConstraintState(double[] values, double violation, boolean feasible) {
  /** The state of every point of a problem that has no constraints. */
  public static final ConstraintState UNCONSTRAINED = new ConstraintState(new double[0], 0, true);

  /** Violations that differ by less than this fraction differ by rounding, and count as equal. */
  private static final double VIOLATION_TIE = 1e-8;

  /**
   * Returns a negative number if this state is the better one, and zero if f must decide. A
   * feasible state beats an infeasible one, and otherwise the lesser violation wins.
   */
  public int compareFeasibility(ConstraintState other) {
    if (feasible || other.feasible) {
      return Boolean.compare(other.feasible, feasible);
    }
    return Math.abs(violation - other.violation) < VIOLATION_TIE * violation
        ? 0
        : Double.compare(violation, other.violation);
  }
}
