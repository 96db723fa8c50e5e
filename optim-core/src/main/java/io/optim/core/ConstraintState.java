package io.optim.core;

/**
 * How a point stands with the constraints.
 *
 * @param values of each row, read only
 * @param violation the furthest that a row is from its limits; +∞ if one is not defined
 * @param feasible whether each is within its tolerance
 */
@SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
record ConstraintState(double[] values, double violation, boolean feasible) {
  /** Of every point of a problem that has no constraints. */
  static final ConstraintState FREE = new ConstraintState(new double[0], 0, true);

  /** Violations that differ by this part do so by rounding, and leave the choice to f. */
  private static final double ALIKE = 1e-8;

  /** Negative if this ranks first: a feasible point does, and then the lesser violation. */
  int rankAgainst(ConstraintState other) {
    if (feasible || other.feasible) {
      return Boolean.compare(other.feasible, feasible);
    }
    return Math.abs(violation - other.violation) < ALIKE * violation
        ? 0
        : Double.compare(violation, other.violation);
  }
}
