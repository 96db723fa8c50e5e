package io.optim.constrained.internal.sqp;

/**
 * The solution of a {@link QpSubproblem}, in the program's own units.
 *
 * @param d the step
 * @param multipliers the multipliers of the constraints
 * @param sides for each constraint and then each variable, 1 if its lower bound is active, −1 if
 *     its upper bound is, and otherwise 0
 * @param predictedReduction ½ d'Bd, the reduction that the quadratic model predicts for the
 *     Lagrangian
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never compared.
record QpSolution(double[] d, double[] multipliers, int[] sides, double predictedReduction) {
  /** Returns a zero step with no active constraint, for n variables and m constraints. */
  static QpSolution none(int n, int m) {
    return new QpSolution(new double[n], new double[m], new int[m + n], 0);
  }
}
